// Sets report.json, which pdf.py writes from the report model.
#let report = json("report.json")
#let (grey, rule, shade) = (rgb("#57606a"), 0.4pt + rgb("#9aa1a9"), rgb("#f1f3f5"))
#let (red, amber) = (rgb("#c62828"), rgb("#9a6700"))
#let colours = (pass: rgb("#1a7f37"), fail: red, error: red, recorded: grey)
#let (full, tall) = (180mm, 255mm)

// A word too long for any cell may break anywhere.
#let loose(words) = words.replace(regex("[!-~]{28,}"), long => long.text.clusters().join("\u{200b}"))

#let fitted(picture, width, height) = {
  let wide = calc.min(width, height * picture.aspect)
  image(picture.file, width: wide, height: wide / picture.aspect, alt: picture.title)
}

#set document(title: (if report.simulated != "" { "SIMULATED " }) + report.sections.first().title)
#set text(font: ("DejaVu Sans", "IPAexGothic"), size: 8pt, lang: report.language, hyphenate: false)
#set page(
  paper: "a4",
  margin: (x: 15mm, top: 24mm, bottom: 18mm),
  header-ascent: 4.5mm,
  header: grid(
    columns: (auto, 1fr, auto),
    column-gutter: 6pt,
    align: horizon,
    if report.logo != none { fitted(report.logo, 40mm, 10mm) },
    strong(loose(report.letterhead)),
    if report.simulated != "" {
      block(fill: rgb("#fff3c4"), stroke: 1pt + amber, inset: 4pt, strong(report.simulated))
    },
  ),
  foreground: if report.simulated != "" {
    rotate(-50deg, text(80pt, weight: "bold", fill: amber.transparentize(92%), "SIMULATED"))
  },
  footer: context text(7pt, fill: grey, grid(
    columns: (1fr, auto, auto),
    column-gutter: 2em,
    {
      let begun = query(heading.where(level: 1).before(here())).len()
      report.unit
      if begun > 1 [ · #report.sections.at(begun - 1).name]
    },
    report.maker, counter(page).display("1 / 1", both: true),
  )),
)
#set table(stroke: rule, inset: (x: 4pt, y: 3pt))
#show heading.where(level: 1): set text(12pt)
#show heading.where(level: 2): set text(9pt)
#show heading.where(level: 2): set block(above: 11pt, below: 5pt)

// The Japanese font has no bold.
#let thick(body) = {
  show regex("[\u{3000}-\u{9fff}\u{ff00}-\u{ffef}]+"): it => context text(stroke: 0.025em + text.fill, it)
  body
}
#show strong: thick
#show heading: thick

// Only what does not pass is filled, so that it stands out on paper without colour.
#let badge(cell) = {
  let (colour, quiet) = (colours.at(cell.verdict, default: amber), cell.verdict in ("pass", "recorded"))
  box(
    fill: if not quiet { colour },
    stroke: 0.5pt + colour,
    radius: 1.5pt,
    inset: (x: 0.4em),
    outset: (y: 0.22em),
    text(0.9em, fill: if quiet { colour } else { white }, strong(cell.text)),
  )
}

#let shown(cell) = {
  if cell.verdict != "" { badge(cell) } else if cell.figure { box(cell.text) } else if cell.link != "" {
    link(label(cell.link), loose(cell.text))
  } else { loose(cell.text) }
  if cell.small != "" {
    if cell.text != "" { linebreak() }
    show regex("[0-9.]+ [kMG]?Hz"): box
    text(0.85em, fill: grey, loose(cell.small))
  }
}

// Each column gets the width that it cannot do without, and the rest goes first to its cells and then to its heading.
#let widths(block, full) = {
  let wide(content) = measure(content).width + 8.5pt
  let longest-word(words, style) = calc.max(0pt, ..words.matches(regex("[!-~¡-ÿ]{1,27}|.{1,3}")).map(m => wide(style(m.text))))
  let needs = block.columns.enumerate().map(((index, head)) => {
    let cells = block.rows.map(row => row.at(index)).dedup()
    let least = cells.map(cell => if cell.figure or cell.verdict != "" {
      calc.max(wide(shown((..cell, small: ""))), longest-word(cell.small, words => text(0.85em, words)))
    } else {
      calc.max(longest-word(cell.text, text), calc.min(wide(cell.text), if block.columns.len() < 10 { 21mm } else { 15mm }))
    })
    let least = calc.max(longest-word(head, strong), ..least)
    let of-cells = calc.max(least, ..cells.map(cell => calc.min(wide(shown(cell)), 90mm)))
    (least, of-cells, calc.max(of-cells, calc.min(wide(strong(head)), 28mm)))
  })
  let total(index) = needs.map(each => each.at(index)).sum()
  let from = if total(1) > full { 0 } else { 1 }
  let spare = total(from + 1) - total(from)
  let share = if spare > 0pt { calc.clamp((full - total(from)) / spare, 0, 1) } else { 0 }
  (total(0), needs.map(each => (each.at(from) + (each.at(from + 1) - each.at(from)) * share) / 1pt * 1fr))
}

#let tabulated(block, full) = context {
  let (least, columns) = widths(block, full)
  set text(8pt * calc.min(1, full / least))
  table(
    columns: columns,
    fill: (_, row) => if row == 0 { shade },
    align: block.figures.map(figures => if figures { right } else { left }),
    table.header(..block.columns.map(strong)),
    ..block.rows.flatten().map(cell => table.cell(breakable: false, shown(cell))),
  )
}

#let fields(each) = if each.lines.len() > 0 {
  block(above: 5pt, below: 5pt, table(
    columns: (each.share * 100%, 1fr) * 2,
    ..for line in each.lines {
      for (name, value) in line {
        (table.cell(fill: shade, loose(name)), table.cell(colspan: if line.len() == 1 { 3 } else { 1 }, loose(value)))
      }
    },
  ))
}

#let signatures = table(
  columns: report.signatures.map(_ => 23mm),
  rows: (auto, 14mm),
  align: center,
  fill: (_, row) => if row == 0 { shade },
  ..report.signatures,
  ..report.signatures.map(_ => []),
)

#let typeset(each, full) = {
  let title = if each.at("title", default: "") != "" { heading(level: 2, loose(each.title)) }
  if each.kind == "warn" {
    block(width: 100%, spacing: 5pt, fill: rgb("#fdf1f0"), stroke: (left: 2.5pt + red), inset: 5pt, strong(loose(each.text)))
  } else if each.kind == "part" {
    block(width: 100%, above: 11pt, below: 6pt, sticky: true, stroke: (bottom: 0.6pt), inset: (bottom: 4pt), grid(
      columns: (1fr, auto),
      column-gutter: 1em,
      text(9.5pt, strong(loose(each.title))), text(9pt, badge(each.verdict)),
    ))
  } else if each.kind == "fields" {
    title + fields(each)
  } else if each.kind == "row" {
    block(above: 8pt, below: 0pt, breakable: false, grid(
      columns: (1fr,) * each.across,
      row-gutter: 2pt,
      ..range(each.across).map(n => if n < each.graphs.len() { pad(right: 6pt, strong(loose(each.graphs.at(n).title))) }),
      ..each.graphs.map(graph => image(graph.file, width: calc.min(full, 200mm) / each.across, alt: graph.title)),
    ))
  } else if each.kind in ("graph", "drawing") {
    block(breakable: false, above: 11pt, below: 4pt, title + image(each.file, width: 180mm, alt: each.title))
  } else if each.kind == "picture" {
    block(breakable: false, width: 100%, above: 11pt, title + align(center, fitted(each, full, 108mm)))
  } else if each.kind == "prose" {
    title
    set par(spacing: 0.75em)
    if title == none { each.lines.map(line => par(loose(line))).join() } else { list(..each.lines.map(loose)) }
  } else {
    block(breakable: each.rows.len() > 8, above: if title == none { 6pt } else { 11pt }, below: 6pt, {
      title
      if each.fields != none { block(sticky: each.rows.len() > 0, above: 5pt, below: 5pt, fields(each.fields)) }
      if each.columns.len() > 0 { block(above: 5pt, tabulated(each, full)) }
    })
  }
}

#let body(section, full) = for each in section.blocks { typeset(each, full) }

#let head(section, is-cover) = block(width: 100%, below: 7pt, stroke: (bottom: 1.2pt), inset: (bottom: 6pt), grid(
  columns: (1fr, auto, auto),
  column-gutter: (1em, if is-cover { 1em } else { 0em }),
  align: horizon,
  [#heading(loose(section.title))#label(section.anchor)],
  if section.verdict != none { text(13pt, badge(section.verdict)) },
  if is-cover { signatures },
))

// The largest of these sizes at which it fits one page. If none does, it runs on at full size.
#let on-one-page(section, room) = {
  let at-size(size) = block(width: full / size, body(section, full / size))
  let size = (1, 0.93, 0.86, 0.8, 0.75, 0.7).find(size => measure(at-size(size)).height * size < room)
  if size in (1, none) { body(section, full) } else {
    let whole = block(height: measure(at-size(size)).height + 1pt, breakable: false, at-size(size))
    block(place(scale(size * 100%, origin: top + left, whole)))
  }
}

#for (index, section) in report.sections.enumerate() {
  pagebreak(weak: true)
  let top = head(section, index == 0)
  top
  if section.one_page { context on-one-page(section, tall - measure(top, width: full).height - 10pt) } else {
    body(section, full)
  }
}
