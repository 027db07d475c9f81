// What the explanation's page says to its panel.
import type { ExplainedPlace } from "../../../server/src/explanation-protocol";
import type { LoadMessage } from "../pages/messages";

export type PageMessage =
  LoadMessage | { readonly kind: "copy" } | { readonly kind: "open"; readonly place: ExplainedPlace };
