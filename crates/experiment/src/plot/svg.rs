//! Writes a drawing as SVG, whose text stays text.

use quick_xml::escape::escape;

use super::drawing::{At, Color, Drawing, Shape, Text, printable};

pub(super) fn write(drawing: &Drawing) -> Vec<u8> {
    let Drawing { width, height, .. } = drawing;
    let head = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" role=\"img\" stroke-linejoin=\"round\" \
         font-family=\"DejaVu Sans, Verdana, sans-serif\">\n<title>{}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"{}\"/>\n",
        escape(printable(&drawing.title)),
        hex(drawing.paper)
    );
    let body: String = drawing.shapes.iter().map(element).collect();
    (head + &body + "</svg>\n").into_bytes()
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Line { points, color, width, dashes } => {
            let lengths: Vec<_> = dashes.iter().map(f32::to_string).collect();
            let dashed = match dashes {
                [] => String::new(),
                _ => format!(" stroke-dasharray=\"{}\"", lengths.join(" ")),
            };
            format!(
                "<polyline fill=\"none\" stroke=\"{}\" stroke-width=\"{width}\"{dashed} \
                 points=\"{}\"/>\n",
                hex(*color),
                list(points)
            )
        }
        Shape::Area { outline, color, opacity } => format!(
            "<polygon opacity=\"{opacity}\" fill=\"{}\" points=\"{}\"/>\n",
            hex(*color),
            list(outline)
        ),
        Shape::Text(Text { content, at: (x, y), anchor, size, color, upward }) => {
            let anchor = ["start", "middle", "end"][(anchor * 2.0) as usize];
            let turned = match upward {
                true => format!(" transform=\"rotate(-90 {x:.1} {y:.1})\""),
                false => String::new(),
            };
            format!(
                "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\" text-anchor=\"{anchor}\" \
                 fill=\"{}\"{turned}>\n{}\n</text>\n",
                hex(*color),
                escape(content)
            )
        }
    }
}

fn hex([red, green, blue]: Color) -> String {
    format!("#{red:02X}{green:02X}{blue:02X}")
}

fn list(points: &[At]) -> String {
    points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" ")
}
