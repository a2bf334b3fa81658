/**
 * Folders on disk as trees, as `@copse/formats/node`. This entry alone needs Node.js.
 * @module node
 */
export { type FolderEntry, type FolderOptions, readFolder } from "./folder/read-folder";
export { writeFolder } from "./folder/write-folder";
