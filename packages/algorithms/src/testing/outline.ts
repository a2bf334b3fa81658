import { outline as outlineBy } from "../../../../testing/outline";
import { labelOf } from "../index";

/** A tree as text, by label unless told otherwise. */
export const outline = (tree, show = labelOf) => outlineBy(tree, show);
