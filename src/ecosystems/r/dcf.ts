/** One field of a record. Its value keeps its line breaks, so that its parts can be cited. */
export interface DcfField {
  value: string;
  line: number;
}

export interface DcfRecord {
  fields: Map<string, DcfField>;
  /** The first line that is neither a field nor the continuation of one. */
  badLine?: number;
}

/**
 * Reads the format of DESCRIPTION and PACKAGES: records of `Key: value` lines with blank lines
 * between them. A malformed line spoils only its own record.
 */
export function* dcfRecords(text: string): Generator<DcfRecord> {
  let record: DcfRecord | undefined;
  let field: DcfField | undefined;
  let line = 0;
  for (const content of text.replace(/^\ufeff/, "").split(/\r\n?|\n/)) {
    line++;
    if (content.startsWith("#")) {
      // The empty line keeps the numbers of the field's later lines right.
      if (field) field.value += "\n";
    } else if (content.trim() === "") {
      if (record) yield record;
      [record, field] = [undefined, undefined];
    } else if (field && /^[ \t]/.test(content)) {
      field.value += `\n${content}`;
    } else {
      record ??= { fields: new Map() };
      const key = /^[^\s:]+(?=:)/.exec(content)?.[0];
      field = key ? { value: content.slice(key.length + 1), line } : undefined;
      if (key && field) record.fields.set(key, field);
      else record.badLine ??= line;
    }
  }
  if (record) yield record;
}

/** A field's value on one line. It is undefined if the field is absent or empty. */
export function fieldText({ fields }: DcfRecord, key: string): string | undefined {
  return fields.get(key)?.value.replace(/\s+/g, " ").trim() || undefined;
}
