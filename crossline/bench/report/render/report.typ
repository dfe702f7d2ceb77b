// The printed report. Everything comes from pages.json as strings, and nothing is evaluated.
// A text is the list of its versions: none, one, or Chinese and then English.
#let pages = json("pages.json")
#let versions = if pages.language == "both" { 2 } else { 1 }
#let chinese = pages.language != "en"

#let ink = rgb("#16191d")
#let navy = rgb("#17365d")
#let grey = rgb("#565e69")
#let shade = rgb("#edf1f6")
#let rule = 0.4pt + rgb("#7c8694")
#let tones = (plain: ink, good: rgb("#14622f"), bad: rgb("#b3151b"), doubt: rgb("#8a5200"), quiet: grey)
#let washes = (plain: none, good: none, bad: rgb("#fdeceb"), doubt: rgb("#fff6e0"), quiet: none)

// The font has one weight, so bold is drawn with an outline.
#let heavy(body, fill: ink) = text(fill: fill, stroke: 0.028em + fill, body)
// U+200B marks where a long word may break. Left in, it would spoil searching and copying.
// A space of no width at all is dropped, and allows no break.
#let wrap(string) = string.split("\u{200b}").intersperse(h(0.001pt)).join()
#let flat(words) = words.join(" ", default: "").replace("\u{200b}", "")
#let stacked(words) = {
  if words.len() > 0 { wrap(words.first()) }
  if words.len() > 1 { linebreak(); text(0.88em, lang: "en", wrap(words.last())) }
}
#let beside(words) = {
  if words.len() > 0 { wrap(words.first()) }
  if words.len() > 1 { h(0.6em); text(0.88em, lang: "en", wrap(words.last())) }
}

#let cell-body(cell) = {
  let body = if cell.text == () and cell.note == () { "/" } else { stacked(cell.text) }
  if cell.tone != "plain" { body = text(fill: tones.at(cell.tone), body) }
  if cell.link != none { body = link(label(cell.link), body) }
  body
  if cell.note != () {
    if cell.text != () { linebreak() }
    text(0.88em, fill: grey, stacked(cell.note))
  }
}
#let boxed(cell, ..options) = table.cell(fill: washes.at(cell.tone), ..options, cell-body(cell))

#let warning = if pages.warning != () {
  block(width: 100%, inset: (x: 5pt, y: 3.5pt), fill: washes.bad, stroke: 0.6pt + tones.bad, {
    set par(leading: 0.4em)
    align(center, text(7.5pt, fill: tones.bad, stacked(pages.warning)))
  })
}
#let page-number = context {
  let (this, all) = (counter(page).get().first(), counter(page).final().first())
  if chinese [第 #this 页 共 #all 页]
  if pages.language == "both" { h(0.8em) }
  if pages.language != "zh" [Page #this of #all]
}

#set document(title: flat(pages.title) + " " + flat(pages.number), author: flat(pages.lab))
#set text(font: "Noto Sans CJK SC", size: 9.5pt, fill: ink, lang: if chinese { "zh" } else { "en" })
#set text(ligatures: false, hyphenate: false)
#set par(leading: 0.6em, spacing: 0.9em)
#set table(stroke: rule)
#set page(
  paper: "a4",
  margin: (x: 18mm, top: if warning == none { 26mm } else { 36mm }, bottom: 20mm),
  header-ascent: 5mm,
  header: {
    set block(spacing: 4pt)
    set text(8pt, fill: grey)
    grid(
      columns: (1fr, auto),
      column-gutter: 1em,
      align: bottom,
      beside(pages.lab), [#flat(pages.watermark) #h(0.8em) #beside(pages.number_label) #h(0.4em) #text(fill: ink, flat(pages.number))],
    )
    line(length: 100%, stroke: 0.8pt + navy)
    warning
  },
  footer: text(8pt, fill: grey)[#beside(pages.title) #h(1fr) #page-number],
  background: if pages.watermark != () {
    rotate(-38deg, text(64pt, fill: rgb("#eef0f3"), tracking: 4pt, flat(pages.watermark)))
  },
)

#show heading: set text(weight: "regular")
#show heading.where(level: 1): it => block(above: 18pt, below: 10pt, sticky: true, width: 100%,
  stroke: (left: 3pt + navy), inset: (left: 7pt, y: 2pt), text(12.5pt, heavy(fill: navy, it.body)))
#show heading.where(level: 2): it => block(above: 14pt, below: 8pt, sticky: true,
  text(10.5pt, heavy(fill: navy, it.body)))
#show heading.where(level: 3): it => text(9pt, it.body)

#let draw = (
  heading: it => {
    if it.new_page { pagebreak(weak: true) }
    let title = [#heading(level: it.level, (it.number + it.text).map(text => flat((text,))).join("  ", default: ""))#label(it.anchor)]
    if it.badge == none { title } else { block(above: 13pt, below: 5pt, sticky: true, fill: shade, stroke: (top: 0.7pt + navy), inset: 5pt, grid(
      columns: (1fr, auto),
      column-gutter: 1em,
      title, text(9pt, heavy(fill: tones.at(it.badge.tone), flat(it.badge.text))),
    )) }
  },
  paragraph: it => {
    let wash = washes.at(it.tone)
    let body = text(if it.tone == "plain" { 9pt } else { 8pt }, fill: tones.at(it.tone), stacked(it.text))
    if wash == none { block(spacing: 6pt, sticky: it.tone == "quiet", body) } else { block(spacing: 6pt, width: 100%, fill: wash, inset: 5pt, body) }
  },
  items: it => text(9pt, enum(spacing: 0.95em, ..it.items.map(stacked))),
  steps: it => block(spacing: 7pt, {
    set par(leading: 0.5em)
    set text(7pt, fill: grey)
    if it.run_on {
      text(fill: navy, flat(it.title))
      h(0.8em)
      for version in range(versions) {
        if version > 0 { linebreak() }
        it.steps.map(((_, what)) => flat((what * 2 + ("", "")).slice(version, count: 1))).join(" · ")
      }
    } else {
      block(below: 5pt, sticky: true, text(7.8pt, fill: navy, flat(it.title)))
      grid(
        columns: (12mm,) + (1fr,) * versions,
        align: (x, _) => if x == 0 { right } else { left },
        column-gutter: 6pt,
        row-gutter: 4pt,
        ..it.steps.map(((at, what)) => (flat(at), ..(what * 2 + ("", "")).slice(0, versions).map(wrap))).flatten()
      )
    }
  }),
  form: it => {
    set text(9pt)
    table(
      columns: (27mm, 1fr, 27mm, 1fr),
      inset: (x: 6pt, y: if pages.language == "both" { 4.5pt } else { 7pt }),
      align: (x, _) => horizon + if calc.even(x) { center } else { left },
      ..it.rows.map(row => row.map(field => (
        table.cell(fill: shade, stacked(field.label)),
        boxed(field.value, colspan: if row.len() == 1 { 3 } else { 1 }),
      ))).flatten()
    )
  },
  table: it => {
    set text(7.8pt)
    set par(leading: 0.5em)
    set table.cell(breakable: false)
    block(spacing: 7pt, table(
      columns: it.columns.map(column => column.share * 1fr),
      align: it.columns.map(column => horizon + if column.centred { center } else { left }),
      inset: (x: 3.5pt, y: 4pt),
      table.header(..it.columns.map(column => table.cell(
        fill: shade, align: center + horizon, text(fill: navy, stacked(column.title))))),
      ..it.rows.flatten().map(boxed)
    ))
  },
  figure: it => block(breakable: false, spacing: 8pt, width: 100%, {
    block(below: 4pt, image(bytes(it.svg), format: "svg", width: 100%))
    align(center, text(7.8pt, fill: grey, stacked(it.caption)))
  }),
  contents: it => {
    block(above: 24pt, below: 10pt, sticky: true, text(12.5pt, heavy(fill: navy, beside(it.title))))
    set text(9pt)
    outline(title: none, depth: 1)
  },
)

#page(header: warning, footer: align(right, text(8pt, fill: grey, page-number)), {
  set align(center)
  block(height: 26mm, if pages.logo != none { image(pages.logo, height: 22mm, width: 70mm, fit: "contain") })
  v(1fr)
  block(below: 16pt, text(if chinese { 36pt } else { 32pt }, tracking: if chinese { 9pt } else { 2pt },
    heavy(fill: navy, flat(pages.title.slice(0, 1)))))
  if pages.title.len() > 1 { block(text(17pt, fill: navy, tracking: 2pt, flat(pages.title.slice(1)))) }
  line(length: 62%, stroke: 1.2pt + navy)
  block(above: 12pt, text(11.5pt, stacked(pages.subject)))
  block(above: 20pt, text(11pt)[#beside(pages.number_label) #h(0.6em) #heavy(flat(pages.number))])
  v(1.2fr)
  set text(11.5pt)
  grid(
    columns: (36mm, 96mm),
    inset: (x: 4pt, top: if pages.language == "both" { 7pt } else { 14pt }, bottom: 5pt),
    align: (left + bottom, center + bottom),
    stroke: (x, _) => if x == 1 { (bottom: 0.6pt + ink) },
    ..pages.cover.map(field => (stacked(field.label), cell-body(field.value))).flatten()
  )
  v(1.6fr)
  block(text(15pt, heavy(fill: navy, stacked(pages.lab))))
  block(above: 12pt, text(10.5pt, pages.date))
  v(8mm)
})

#for it in pages.blocks { draw.at(it.kind)(it) }

#block(above: 16pt, grid(
  columns: (1fr, auto, 1fr),
  column-gutter: 1em,
  align: horizon,
  line(length: 100%, stroke: rule), beside(pages.end), line(length: 100%, stroke: rule),
))
