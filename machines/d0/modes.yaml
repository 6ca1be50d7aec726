constants:
  # Too narrow for an address that only the placer knows, which is loaded by itself.
  number:  {range: -32767..32767, bits: 16}
  places:  {range: 1..15}
  address: {range: any 16, relocation: address}
  # A place in the control store, or the table of a switch. It is never a plain number.
  label:   {range: unsigned 16, from: region, relocation: address}
  # Eight bits in the left or the right half of the word.
  byte:    {range: unsigned 16, modifiers: {high: address, low: address}}

modes:
  register: {register: general}
  pair:     {register: double, widths: [32]}
  four:     {register: quad, widths: [64]}
  anyRm:    {register: rm}
  inT:      {register: t}

  displaced:
    syntax: offset(base)
    parameters: {offset: number, base: general}
    address: base + offset
  indexed:
    syntax: (base,index)
    parameters: {base: general, index: general}
    address: base + index
  absolute:
    syntax: "[at]"
    parameters: {at: address}
    address: at
  entry:
    syntax: table(index)
    parameters: {table: label, index: general}
    address: table + index

operands:
  d: register
  x: register
  y: register | number
  n: places
  place: displaced | indexed | absolute
  target: label

# Microinstructions, besides those that every mode takes.
timings:
  - |
    mode       load  reach  count
    register   1     .      8
    number     0     .      .
    address    1     .      .
    places     .     .      1
    displaced  .     1      .
    indexed    .     2      .
    absolute   .     2      .
