import { type Format, formats } from "@copse/formats";

const namesOf = (list: readonly Format[]) => list.map(({ name }) => name).sort();

export const READERS = namesOf(formats.filter(({ read }) => read));
export const WRITERS = [...namesOf(formats.filter(({ write }) => write)), "folder"];

export function formatNamed(name: string | undefined): Format | undefined {
  return formats.find((format) => format.name === name);
}

/** The format to write a file in, by its extension. Where several share one, it is the first's. */
export function formatForFile(file: string): Format | undefined {
  const fits = ({ extensions }: Format) =>
    extensions?.some((end) => file.toLowerCase().endsWith(end));
  return [formatNamed("csv") as Format, ...formats].find(fits);
}
