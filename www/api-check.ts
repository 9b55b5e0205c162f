// api.d.ts is written by hand, for its readers. Here tsc holds it to the types that are generated from Rust.

import type * as api from "./api";
import type { CheckResult, PlaybackState, Solution } from "./generated/glue.js";

/** Compiles only if every `Given` is a `Wanted`. */
type Fits<Given extends Wanted, Wanted> = [Given, Wanted];

/** Rust takes the names of a system's variables from its law. api.d.ts spells them out. */
type WithAnyVariables<T> = T extends Float64Array
  ? T
  : {
      [Name in keyof T]: Name extends "fields"
        ? Record<string, Float64Array> | null
        : Name extends "fieldErrors"
          ? Record<string, api.Errors> | null
          : WithAnyVariables<T[Name]>;
    };

export type AllThatIsPromisedIsGiven = Fits<Solution, WithAnyVariables<api.Solution>>;
export type AllThatIsGivenIsDocumented = Fits<api.Solution, Solution>;
export type EachStateIsDocumented = Fits<PlaybackState, api.LabState>;

/** Rust gives the causes as any text. */
type CheckWithAnyCauses = Omit<api.CheckResult, "causes"> & { causes: string[] };

export type AllThatCheckPromisesIsGiven = Fits<CheckResult, CheckWithAnyCauses>;
export type AllThatCheckGivesIsDocumented = Fits<api.CheckResult, CheckResult>;
