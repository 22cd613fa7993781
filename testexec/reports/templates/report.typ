// Sets report.json, which pdf.py writes from the report model.
#let report = json("report.json")
#let (grey, rule, shade) = (rgb("#57606a"), 0.4pt + rgb("#9aa1a9"), rgb("#f1f3f5"))
#let (red, amber) = (rgb("#c62828"), rgb("#9a6700"))
#let colours = (pass: rgb("#1a7f37"), fail: red, error: red, recorded: grey)
#let full = 180mm

#set document(title: (if report.simulated != "" { "SIMULATED " }) + report.sections.first().title)
#set text(font: ("DejaVu Sans", "IPAexGothic"), size: 8pt, lang: report.language, hyphenate: false)
#set page(
  paper: "a4",
  margin: (x: 15mm, top: 22mm, bottom: 18mm),
  header: if report.simulated != "" {
    block(width: 100%, fill: rgb("#fff3c4"), stroke: 1pt + amber, inset: 4pt, align(center, strong(report.simulated)))
  },
  foreground: if report.simulated != "" {
    rotate(-50deg, text(80pt, weight: "bold", fill: amber.transparentize(92%), "SIMULATED"))
  },
  footer: context text(7pt, fill: grey, grid(
    columns: (1fr, auto, auto),
    column-gutter: 2em,
    {
      let begun = query(heading.where(level: 1).before(here()))
      report.unit
      if begun.len() > 1 [ · #begun.last().body]
    },
    report.maker, counter(page).display("1 / 1", both: true),
  )),
)
#set table(stroke: rule, inset: (x: 4pt, y: 3.5pt))
#show heading.where(level: 1): set text(12pt)
#show heading.where(level: 2): set text(9pt)
#show heading.where(level: 2): set block(above: 12pt, below: 5pt)

// The Japanese font has no bold.
#let thick(body) = {
  show regex("[\u{3000}-\u{9fff}\u{ff00}-\u{ffef}]+"): it => context text(stroke: 0.025em + text.fill, it)
  body
}
#show strong: thick
#show heading: thick

// A word too long for any cell may break anywhere.
#let loose(words) = words.replace(regex("[!-~]{28,}"), long => long.text.clusters().join("\u{200b}"))

#let badge(cell) = box(
  fill: colours.at(cell.verdict, default: amber),
  radius: 1.5pt,
  inset: (x: 0.4em),
  outset: (y: 0.28em),
  text(0.9em, fill: white, strong(cell.text)),
)

#let shown(cell) = {
  if cell.verdict != "" { badge(cell) } else if cell.figure { box(cell.text) } else if cell.link != "" {
    link(label(cell.link), loose(cell.text))
  } else { loose(cell.text) }
  if cell.small != "" {
    if cell.text != "" { linebreak() }
    text(0.85em, fill: grey, loose(cell.small))
  }
}

// Each column gets the width that it cannot do without, and a share of the rest by how much more it could use.
#let widths(block) = {
  let wide(content) = measure(content).width + 8.5pt
  let longest-word(words, style) = calc.max(0pt, ..words.matches(regex("[!-~]{1,27}|.{1,3}")).map(m => wide(style(m.text))))
  let needs = block.columns.enumerate().map(((index, head)) => {
    let cells = block.rows.map(row => row.at(index)).dedup()
    let least = cells.map(cell => if cell.figure or cell.verdict != "" { wide(shown(cell)) } else {
      calc.max(longest-word(cell.text, text), calc.min(wide(cell.text), if block.columns.len() < 10 { 21mm } else { 0mm }))
    })
    let least = calc.max(longest-word(head, strong), ..least)
    (least, calc.max(least, calc.min(wide(strong(head)), 28mm), ..cells.map(cell => calc.min(wide(shown(cell)), 90mm))))
  })
  let (least, most) = (needs.map(pair => pair.first()).sum(), needs.map(pair => pair.last()).sum())
  let share = if most > least { calc.clamp((full - least) / (most - least), 0, 1) } else { 0 }
  (least, needs.map(((low, high)) => (low + (high - low) * share) / 1pt * 1fr))
}

#let tabulated(block) = context {
  let (least, columns) = widths(block)
  set text(8pt * calc.min(1, full / least))
  table(
    columns: columns,
    fill: (_, row) => if row == 0 { shade },
    align: block.figures.map(figures => if figures { right } else { left }),
    table.header(..block.columns.map(strong)),
    ..block.rows.flatten().map(cell => table.cell(breakable: false, shown(cell))),
  )
}

#for (index, section) in report.sections.enumerate() {
  pagebreak(weak: true)
  block(width: 100%, stroke: (bottom: 1.2pt), inset: (bottom: 6pt), grid(
    columns: (1fr, auto),
    column-gutter: 1em,
    align: horizon,
    [#heading(loose(section.title))#label(section.anchor)],
    if section.verdict != none { text(13pt, badge(section.verdict)) },
  ))
  for each in section.blocks {
    let title = if each.at("title", default: "") != "" { heading(level: 2, each.title) }
    if each.kind == "warn" {
      block(width: 100%, spacing: 5pt, fill: rgb("#fdf1f0"), stroke: (left: 2.5pt + red), inset: 5pt, strong(loose(each.text)))
    } else if each.kind == "fields" {
      table(
        columns: (auto, 1fr, auto, 1fr),
        fill: (column, _) => if calc.even(column) { shade },
        ..each.entries.map(((name, value)) => (strong(name), loose(value))).flatten(),
      )
    } else if each.kind == "graph" {
      block(breakable: false, above: 12pt, below: 4pt, title + image(each.file, width: 100%, alt: each.title))
    } else if each.kind == "prose" {
      title
      if title == none { each.lines.map(line => par(loose(line))).join() } else { list(..each.lines.map(loose)) }
    } else if each.columns.len() > 0 {
      block(breakable: each.rows.len() > 8, above: 12pt, title + tabulated(each))
    }
  }
  if index == 0 {
    v(1fr)
    align(right, block(breakable: false, table(
      columns: report.signatures.map(_ => 36mm),
      rows: (auto, 16mm),
      align: center,
      fill: (_, row) => if row == 0 { shade },
      ..report.signatures.map(strong),
      ..report.signatures.map(_ => []),
    )))
  }
}
