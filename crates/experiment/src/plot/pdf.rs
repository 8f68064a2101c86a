//! Writes a drawing as a PDF of one page. It embeds the glyphs that it uses as a TrueType font, as
//! publishers ask, and its text can be selected.

use std::collections::BTreeMap;
use std::io::Write;

use flate2::write::ZlibEncoder;
use pdf_writer::types::{CidFontType, FontFlags, LineJoinStyle, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};
use subsetter::GlyphRemapper;
use whotold_core::error::{Error, Result};

use super::drawing::{At, Color, Drawing, FONT, Shape, glyph, printable};

/// A drawing's pixel is a 96th of an inch, and a point a 72nd.
const POINTS_A_PIXEL: f32 = 0.75;
/// The name of a subset begins with six capitals (ISO 32000-1, section 9.6.4).
const FONT_NAME: Name = Name(b"WHOTLD+DejaVuSans");
const FONT_RESOURCE: Name = Name(b"F");
const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// The page's operators, and the resources that they name.
struct Page {
    content: Content,
    subset: GlyphRemapper,
    /// The character that each glyph of the subset stands for.
    characters: BTreeMap<u16, char>,
    opacities: BTreeMap<String, f32>,
}

pub(super) fn write(drawing: &Drawing) -> Result<Vec<u8>> {
    let (width, height) = (drawing.width, drawing.height);
    let mut page = Page {
        content: Content::new(),
        subset: GlyphRemapper::new(),
        characters: BTreeMap::new(),
        opacities: BTreeMap::new(),
    };
    let scale = POINTS_A_PIXEL;
    page.content.transform([scale, 0.0, 0.0, -scale, 0.0, scale * height]);
    page.content.set_line_join(LineJoinStyle::RoundJoin);
    let outline = vec![(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)];
    page.add(&Shape::Area { outline, color: drawing.paper, opacity: 1.0 });
    drawing.shapes.iter().for_each(|shape| page.add(shape));

    let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
    let [catalog, tree, leaf, content, info] = [(); 5].map(|()| next.bump());
    let font = page.embed_font(&mut pdf, &mut next)?;
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).kids([leaf]).count(1);
    pdf.document_info(info).title(TextStr(&printable(&drawing.title)));
    let mut leaf = pdf.page(leaf);
    leaf.parent(tree).media_box(Rect::new(0.0, 0.0, scale * width, scale * height));
    let mut resources = leaf.contents(content).resources();
    resources.fonts().pair(FONT_RESOURCE, font);
    let mut states = resources.ext_g_states();
    for (name, &opacity) in &page.opacities {
        states.insert(Name(name.as_bytes())).dict().pair(Name(b"ca"), opacity);
    }
    states.finish();
    resources.finish();
    leaf.finish();
    pdf.stream(content, &deflated(&page.content.finish())?).filter(Filter::FlateDecode);
    Ok(pdf.finish())
}

impl Page {
    fn add(&mut self, shape: &Shape) {
        self.content.save_state();
        match shape {
            Shape::Line { points, color, width, dashes } => {
                let [red, green, blue] = shares(*color);
                self.content.set_stroke_rgb(red, green, blue).set_line_width(*width);
                self.content.set_dash_pattern(dashes.iter().copied(), 0.0);
                self.trace(points).stroke();
            }
            Shape::Area { outline, color, opacity } => {
                let ([red, green, blue], state) = (shares(*color), format!("A{opacity}"));
                self.content.set_fill_rgb(red, green, blue).set_parameters(Name(state.as_bytes()));
                self.opacities.insert(state, *opacity);
                self.trace(outline).fill_nonzero();
            }
            Shape::Text(text) => {
                let mut codes = Vec::new();
                for character in text.content.chars() {
                    let code = self.subset.remap(glyph(character).0.0);
                    self.characters.insert(code, character);
                    codes.extend(code.to_be_bytes());
                }
                let [red, green, blue] = shares(text.color);
                self.content.set_fill_rgb(red, green, blue).begin_text();
                self.content.set_font(FONT_RESOURCE, text.size).set_text_matrix(text.frame());
                self.content.show(Str(&codes)).end_text();
            }
        }
        self.content.restore_state();
    }

    fn trace(&mut self, points: &[At]) -> &mut Content {
        for (index, &(x, y)) in points.iter().enumerate() {
            match index {
                0 => self.content.move_to(x, y),
                _ => self.content.line_to(x, y),
            };
        }
        &mut self.content
    }

    fn embed_font(&self, pdf: &mut Pdf, next: &mut Ref) -> Result<Ref> {
        let [font, descendant, descriptor, file, unicode] = [(); 5].map(|()| next.bump());
        // PDF measures glyphs in thousandths of the font size.
        let measured = |units: i16| 1000.0 * f32::from(units) / f32::from(FONT.units_per_em());
        (pdf.type0_font(font).base_font(FONT_NAME).encoding_predefined(Name(b"Identity-H")))
            .descendant_font(descendant)
            .to_unicode(unicode);
        let mut glyphs = pdf.cid_font(descendant);
        glyphs.subtype(CidFontType::Type2).base_font(FONT_NAME).system_info(IDENTITY);
        glyphs.font_descriptor(descriptor).cid_to_gid_map_predefined(Name(b"Identity"));
        let (mut widths, mut map) = (glyphs.widths(), UnicodeCmap::new(Name(b"Text"), IDENTITY));
        for (&code, &character) in &self.characters {
            widths.consecutive(code, [1000.0 * glyph(character).1]);
            map.pair(code, character);
        }
        widths.finish();
        glyphs.finish();
        pdf.cmap(unicode, &map.finish());
        let all = FONT.global_bounding_box();
        let [left, bottom, right, top] = [all.x_min, all.y_min, all.x_max, all.y_max].map(measured);
        (pdf.font_descriptor(descriptor).name(FONT_NAME).flags(FontFlags::SYMBOLIC))
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0)
            .ascent(measured(FONT.ascender()))
            .descent(measured(FONT.descender()))
            .cap_height(measured(FONT.capital_height().unwrap_or(FONT.ascender())))
            // Required, though only a viewer that lacks the font uses it. This is a regular weight.
            .stem_v(90.0)
            .font_file2(file);
        let subset = subsetter::subset(dejavu::sans::regular(), 0, &self.subset);
        let subset = subset.map_err(Error::internal)?;
        (pdf.stream(file, &deflated(&subset)?).filter(Filter::FlateDecode))
            .pair(Name(b"Length1"), subset.len() as i32);
        Ok(font)
    }
}

fn shares(color: Color) -> [f32; 3] {
    color.map(|level| f32::from(level) / 255.0)
}

fn deflated(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).map_err(Error::internal)
}
