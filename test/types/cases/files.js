const TEXT =
  "{{! @model { a: string; '😀': 1 } }}\n😀 {{😀}} é {{⟨name_unknown⟩b}}\n\t{{a.⟨name_unknown⟩c}}\n"

export default {
  'positions after emoji': { template: TEXT, main: "/* 😀 */ page({ ⟨TS2322⟩a: 1, '😀': 1 })" },
  'positions with CRLF': { template: TEXT.replaceAll('\n', '\r\n') },
  'positions after a byte-order mark': {
    template: '\ufeff{{! @model Person }}{{⟨name_unknown⟩b}}\r\n{{⟨name_unknown⟩c}}',
  },
}
