import * as z from "zod";

const Id = z.string().regex(/^[\w.:-]{1,60}$/);

/** A known vulnerability of a release. */
export const Advisory = z.object({
  id: Id,
  aliases: z.array(Id),
  link: z.url({ protocol: /^https?$/ }).optional(),
  fixedIn: z.array(z.string()),
});
export type Advisory = z.infer<typeof Advisory>;
