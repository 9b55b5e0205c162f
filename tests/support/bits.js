// Links that cover the updates, fluxes, estimators, terms and motions, and the hashes of their runs.

import { runNatively } from "./native.js";

export const LINKS = [
  "scheme=richtmyer",
  "eq=transport&scheme=maccormack&rule=nudge&n=100",
  "scheme=ftcs&init=sine&bc=periodic&n=101",
  "eq=traffic&scheme=godunov&init=gaussian&estimator=gradient&n=100",
  "eq=buckley&scheme=lax-friedrichs&x0=0.2&smooth=3&n=100",
  "preset=sharp",
  "numflux=(f(ul)+f(ur))/2-k*max(|df(ul)|,|df(ur)|)*(ur-ul)&let.k=0.6&flux=u^3/3&xmax=3&n=71",
  "scheme=muscl&phi=(r^2+r)/(r^2+1)&init=box&n=71",
  "scheme=muscl&flux=sin(u)+exp(-u)/2&u0=tanh(9x-4)*atan(3x)+(1+x)^1.5*log(2+x)/9&n=60",
  "update=conservative&scheme=richtmyer&init=box&bc=periodic&n=80",
  "update=conservative&scheme=maccormack&eq=buckley&remap=mc&estimator=arclength&n=80",
  "update=conservative&scheme=ftcs&ul=-0.6&ur=0.9&remesh=2&preadapt=3&n=80",
  "preset=fitted&u0=0.5+sin(2pi x)+(0.2<x<0.3)&bc=periodic&tend=0.6&n=80",
  "preset=fitted&eq=buckley&n=60",
  "preset=fitted&eq=euler&bc=wall&tend=0.4&n=40",
  "eq=shallow-water&scheme=godunov&hr=0&tend=0.1&n=40",
  "scheme=weno5&xmax=3&nu=0.01&rhs=-u/2&left=cos(t)&n=60",
];

export const nativeHashes = () => LINKS.map((link) => runNatively(link).map((run) => run.hash));

/** The twin of mas-core's `measure` example. It is sent to browsers, so it uses nothing outside itself. */
export async function wasmHashes([module, links, options]) {
  const { solve } = await import(module);
  const hash = ({ nodes, u, t, maxTv, maxA, massError, l1 }) =>
    new Uint8Array(Float64Array.of(...nodes, ...u, t, maxTv, maxA, massError, l1 ?? 0).buffer).reduce(
      (sum, byte) => Math.imul(sum ^ byte, 0x01000193) >>> 0,
      0x811c9dc5,
    );
  const results = await Promise.all(links.map((link) => solve(link, options)));
  if (results.some((result) => result.warnings.length > 0)) throw new Error("A link has a warning.");
  return results.map(({ uniform, adaptive }) => [hash(uniform), hash(adaptive)]);
}
