export { type BindOptions, bindLoro } from "./bind-loro";
