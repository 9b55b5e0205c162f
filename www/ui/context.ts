import type { Model } from "../engine/model";
import type { Addresses } from "../share/addresses";

/** What every part of one element's interface shares. */
export interface Context {
  readonly model: Model;
  readonly addresses: Addresses;
  /** False in an embed, which leaves the wheel and the scroll position to its host. */
  readonly ownsPage: boolean;
  readonly isDark: boolean;
}
