// Lays out the blocks of blocks.py. Their strings are shown as they are, and never evaluated.
#let report = json(bytes(sys.inputs.report))

#let ink = rgb("#1c2733")
#let blue = rgb("#1f5fa8")
#let colours = (
  quiet: rgb("#55616d"),
  pass: rgb("#1a7f4b"),
  fail: rgb("#c62828"),
  incomplete: rgb("#a86500"),
)
#let toned(words, tone) = if tone == "" { words } else {
  let heavy = tone in ("strong", "fail", "incomplete")
  text(fill: colours.at(tone, default: ink), weight: if heavy { 700 } else { 400 }, words)
}

#set document(title: report.plain_title, date: none)
#set text(
  font: ("Libertinus Serif", "New Computer Modern Math"),
  size: 10pt,
  fill: ink,
  lang: report.lang,
  number-width: "tabular",
)
#set par(leading: 0.5em, spacing: 0.8em)
#set page(
  paper: "a4",
  margin: (x: 17mm, top: 21mm, bottom: 20mm),
  header: context if here().page() > 1 {
    text(8pt, fill: colours.quiet, grid(columns: (1fr, auto), report.title, report.subject))
  },
  footer: text(8pt, fill: colours.quiet, grid(
    columns: (1fr, auto),
    report.footer,
    context counter(page).display("1 / 1", both: true),
  )),
)
#set heading(numbering: "1.1")
#show heading.where(level: 1): it => block(
  width: 100%,
  above: 1.6em,
  below: 0.8em,
  inset: (bottom: 5pt),
  stroke: (bottom: 0.6pt + ink),
  sticky: true,
  text(15pt, it),
)
#show heading.where(level: 2): set text(11.5pt, fill: blue)
#show heading.where(level: 2): set block(above: 1.4em, below: 0.7em)
#show heading.where(level: 3): set block(above: 1.2em, below: 0.6em)
#show outline.entry.where(level: 1): set text(weight: 700)

#let lines(cell) = cell.map(line => toned(..line)).join(linebreak())

#let tabulated(data) = {
  let letters = data.layout.clusters()
  // A few columns of figures spread over the page, and do not huddle at its right.
  let spread = "W" not in letters and letters.filter(letter => letter == "w").len() < 2
  let long(cell) = cell.any(line => line.first().clusters().len() > 7)
  let narrow = letters.len() < 12 and not data.head.slice(calc.min(2, data.head.len())).any(long)
  let shares = if spread and (letters.len() < 8 or narrow) { (w: if letters.len() < 8 { 1.3fr } else { 3fr }, r: 1fr) } else { (W: 2fr, w: 1fr) }
  let width(letter) = shares.at(letter, default: auto)
  let band(row) = table.cell(colspan: letters.len(), align: left, fill: rgb("#eef1f4"), strong(
    lines(row.first()),
  ))
  let cells = for (index, row) in data.rows.enumerate() {
    if row.len() > 1 { row.map(lines) } else if data.rows.at(index + 1, default: ()).len() > 1 {
      // As a header, it stays with the rows under it and is repeated on the next page.
      (table.header(level: 2, band(row)),)
    } else { (band(row),) }
  }
  set text(8.3pt)
  set par(leading: 0.42em)
  set table.cell(breakable: false)
  block(above: 0.9em, below: 1.3em, sticky: data.head == (), breakable: data.rows.len() > 2 and ("W" in letters or data.rows.len() > 16), table(
    columns: if "w" not in letters and spread { (auto,) + (1fr,) * (letters.len() - 1) } else { letters.map(width) },
    align: letters.map(letter => if letter == "r" { right } else if letter == "c" { center } else { left }),
    inset: (x: 3.5pt, y: 3pt),
    stroke: (x: none, top: none, bottom: 0.3pt + rgb("#ccd3da")),
    ..if data.head.len() > 0 {
      let head(cell) = table.cell(stroke: (bottom: 0.6pt + ink), strong(lines(cell)))
      (table.header(..data.head.map(head)),)
    },
    ..cells,
  ))
}

#let picture(svg, ..size) = image(bytes(svg), format: "svg", ..size)

#let captioned(figure) = align(center, {
  let (svg, caption) = figure
  layout(room => {
    let natural = measure(picture(svg)).width
    picture(svg, width: calc.min(room.width, natural))
  })
  v(0.4em, weak: true)
  text(8.3pt, fill: colours.quiet, caption)
})

#let banner(data) = {
  let colour = colours.at(data.verdict)
  block(width: 100%, above: 1.4em, inset: 10pt, stroke: (left: 5pt + colour, rest: 0.6pt + colour), grid(
    columns: (auto, 1fr),
    gutter: 12pt,
    align: horizon,
    text(17pt, weight: 700, fill: colour, data.word),
    data.text,
  ))
}

#let plates(data) = for (index, (svg, caption, width, height)) in data.figures.enumerate() {
  page(width: width * 1mm, height: height * 1mm, margin: 0mm, header: none, footer: none, {
    // The sheet has its own title block. These are for the contents and the bookmarks.
    place(hide({
      if index == 0 { heading(level: 1, data.title) }
      heading(level: 2, numbering: none, outlined: false, bookmarked: true, caption)
    }))
    place(picture(svg, width: 100%, height: 100%, fit: "contain"))
  })
}

#text(10.5pt, weight: 700, fill: blue, tracking: 0.06em, upper(report.subject))
#block(above: 0.9em, below: 1.1em, text(24pt, weight: 700, report.title))
#text(fill: colours.quiet, report.facts.join(linebreak()))
#line(length: 100%, stroke: 1.2pt + ink)

#for (data, next) in report.blocks.zip(report.blocks.slice(1) + ((kind: none),)) {
  if data.kind == "Heading" {
    heading(level: data.level, numbering: if data.level < 3 { "1.1" }, data.text)
  } else if data.kind == "Paragraph" {
    block(sticky: next.kind in ("Table", "Figures", "Paragraph"), toned(data.text, data.tone))
  } else if data.kind == "Banner" {
    banner(data)
  } else if data.kind == "Items" {
    text(9pt, enum(tight: false, spacing: 0.7em, ..data.texts))
  } else if data.kind == "Table" {
    tabulated(data)
  } else if data.kind == "Figures" {
    let count = data.figures.len()
    let columns = (1fr,) * if count == 4 { 2 } else { calc.min(count, 3) }
    block(breakable: false, below: 1.2em, grid(columns: columns, gutter: 8pt, ..data.figures.map(captioned)))
  } else if data.kind == "Plates" {
    plates(data)
  } else if data.kind == "Contents" {
    pagebreak()
    outline(title: data.title, depth: 2)
    pagebreak()
  }
}
