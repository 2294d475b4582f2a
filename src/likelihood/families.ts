// The families that a fit can use, and their code.
import { FAMILIES } from "../../generated/index.ts";
import { buildForm, type Families, formKey, type Variant } from "../../generator/index.ts";
import type { Family, Form } from "../../specs/kernel.ts";

export const BUILT_IN: Families = new Map(FAMILIES.map((family) => [family.spec.name, family]));

const built = new WeakMap<Family, Map<string, Form>>();

/** The prebuilt form if there is one, and otherwise one made now from the family's stored graph. */
export function formOf(variant: Variant): Form {
  const forms = built.get(variant.family) ?? new Map(Object.entries(variant.family.forms));
  const form = forms.get(formKey(variant)) ?? buildForm(variant);
  built.set(variant.family, forms.set(formKey(variant), form));
  return form;
}
