//! Writes a drawing as PNG.

use tiny_skia::{
    FillRule, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, StrokeDash, Transform,
};
use whotold_core::error::{Error, Result};

use super::drawing::{At, Color, Drawing, FONT, Shape, Text, glyph};

/// The most pixels in one image, which then takes 128 MB to paint.
const MOST_PIXELS: f32 = 32e6;
/// A drawing's pixel is a 96th of an inch, as in CSS.
const PIXELS_A_METRE: f32 = 96.0 / 0.0254;

/// `density` is the number of the image's pixels along one of the drawing's.
pub(super) fn write(drawing: &Drawing, density: f32) -> Result<Vec<u8>> {
    let (width, height) = ((drawing.width * density).round(), (drawing.height * density).round());
    if width * height > MOST_PIXELS {
        return Err(Error::invalid(format!(
            "the image would be {width} by {height} pixels, past the limit of {MOST_PIXELS} in \
             all; lower density, width or height"
        )));
    }
    let mut image = Pixmap::new(width as u32, height as u32)
        .ok_or_else(|| Error::internal("the image has no pixels"))?;
    let [red, green, blue] = drawing.paper;
    image.fill(tiny_skia::Color::from_rgba8(red, green, blue, 255));
    for shape in &drawing.shapes {
        paint(&mut image, shape, Transform::from_scale(density, density));
    }
    encode(&image, density).map_err(Error::internal)
}

/// A shape that has no extent paints nothing.
fn paint(image: &mut Pixmap, shape: &Shape, zoom: Transform) -> Option<()> {
    match shape {
        Shape::Line { points, color, width, dashes } => {
            let (dash, line_join) = (StrokeDash::new(dashes.to_vec(), 0.0), LineJoin::Round);
            let stroke = Stroke { width: *width, dash, line_join, ..Stroke::default() };
            image.stroke_path(&path(points)?, &ink(*color, 1.0), &stroke, zoom, None);
        }
        Shape::Area { outline, color, opacity } => {
            image.fill_path(&path(outline)?, &ink(*color, *opacity), FillRule::Winding, zoom, None);
        }
        Shape::Text(text) => {
            let [a, b, c, d, x, y] = text.frame();
            let frame = zoom.pre_concat(Transform::from_row(a, b, c, d, x, y));
            let paint = ink(text.color, 1.0);
            image.fill_path(&outlines(text)?, &paint, FillRule::Winding, frame, None);
        }
    }
    Some(())
}

fn ink([red, green, blue]: Color, opacity: f32) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, (255.0 * opacity).round() as u8);
    paint
}

fn path(points: &[At]) -> Option<Path> {
    let (mut path, (&(x, y), rest)) = (PathBuilder::new(), points.split_first()?);
    path.move_to(x, y);
    rest.iter().for_each(|&(x, y)| path.line_to(x, y));
    path.finish()
}

fn outlines(text: &Text) -> Option<Path> {
    let scale = text.size / f32::from(FONT.units_per_em());
    let mut pen = Pen { path: PathBuilder::new(), start: 0.0, scale };
    for (id, advance) in text.content.chars().map(glyph) {
        FONT.outline_glyph(id, &mut pen);
        pen.start += advance * text.size;
    }
    pen.path.finish()
}

/// Adds glyphs to a path, each from `start` along the baseline.
struct Pen {
    path: PathBuilder,
    start: f32,
    scale: f32,
}

impl Pen {
    fn at(&self, x: f32, y: f32) -> At {
        (self.start + x * self.scale, y * self.scale)
    }
}

impl ttf_parser::OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        let end = self.at(x, y);
        self.path.move_to(end.0, end.1);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let end = self.at(x, y);
        self.path.line_to(end.0, end.1);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let (control, end) = (self.at(x1, y1), self.at(x, y));
        self.path.quad_to(control.0, control.1, end.0, end.1);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let (first, second, end) = (self.at(x1, y1), self.at(x2, y2), self.at(x, y));
        self.path.cubic_to(first.0, first.1, second.0, second.1, end.0, end.1);
    }

    fn close(&mut self) {
        self.path.close();
    }
}

/// The paper is opaque, so the premultiplied pixels are also the plain ones.
fn encode(image: &Pixmap, density: f32) -> Result<Vec<u8>, png::EncodingError> {
    let (mut file, dots) = (Vec::new(), (PIXELS_A_METRE * density).round() as u32);
    let mut encoder = png::Encoder::new(&mut file, image.width(), image.height());
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_filter(png::Filter::Up);
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: dots,
        yppu: dots,
        unit: png::Unit::Meter,
    }));
    let mut writer = encoder.write_header()?;
    writer.write_image_data(image.data())?;
    writer.finish()?;
    Ok(file)
}
