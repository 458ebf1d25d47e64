// TypeScript's DOM library does not declare Trusted Types.
type Policy = Record<string, (text: string) => string>

interface Factory {
  createPolicy(name: string, rules: Policy): Policy
  getAttributeType(element: string, attribute: string): string | null
}

const factory = (): Factory | undefined => (globalThis as { trustedTypes?: Factory }).trustedTypes

const unchanged = (text: string): string => text

let policy: Policy | undefined

/** Vouches for a template's output. `type` is `TrustedHTML`, `TrustedScript` or `TrustedScriptURL`. */
export function trusted(type: string, text: string): string {
  policy ??= factory()?.createPolicy('typed-mustache', {
    createHTML: unchanged,
    createScript: unchanged,
    createScriptURL: unchanged,
  })
  return policy ? policy[type.replace('Trusted', 'create')]!(text) : text
}

/** The type that an attribute such as `onclick` or `srcdoc` demands, if any. */
export const typeOfAttribute = (element: string, name: string): string | null | undefined =>
  factory()?.getAttributeType(element, name)
