//! A picture of the two machines, for someone who has forgotten how they fit together.

use coldseal_text::t;
use eframe::egui::{Align2, FontId, Rect, Sense, Shape, Stroke, StrokeKind, Ui, pos2, vec2};

use super::{
    page::icon,
    theme::{COMPANION, ROUNDING, SIGNER, SMALL, Theme, bold},
};

const HEIGHT: f32 = 104.0;
const MACHINE_WIDTH: f32 = 290.0;

pub fn two_machines(ui: &mut Ui) {
    ui.add_space(8.0);
    let (whole, _) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::hover());
    let (companion, rest) = whole.split_left_right_at_x(whole.left() + MACHINE_WIDTH);
    let (gap, signer) = rest.split_left_right_at_x(whole.right() - MACHINE_WIDTH);
    paint_machine(ui, companion, &COMPANION, [t!("label-companion"), t!("diagram-companion")]);
    paint_machine(ui, signer, &SIGNER, [t!("label-signer"), t!("diagram-signer")]);
    let (left, right) = (gap.left() + 16.0, gap.right() - 16.0);
    paint_arrow(ui, [left, right], gap.top() + 38.0, t!("diagram-request"));
    paint_arrow(ui, [right, left], gap.top() + 84.0, t!("diagram-response"));
}

fn paint_machine(ui: &Ui, rect: Rect, theme: &Theme, [name, role]: [&str; 2]) {
    let painter = ui.painter();
    let is_here = theme.is_signer == Theme::of(ui).is_signer;
    painter.rect(rect, ROUNDING, theme.card, Stroke::new(1.0, theme.line), StrokeKind::Inside);
    let badge = Rect::from_center_size(rect.left_center() + vec2(42.0, 0.0), vec2(52.0, 52.0));
    eframe::egui::Image::new((icon(ui, theme).id(), badge.size())).paint_at(ui, badge);
    let name = if is_here { t!("diagram-here", name) } else { name.to_owned() };
    let corner = rect.left_top() + vec2(82.0, 20.0);
    painter.text(corner, Align2::LEFT_TOP, name, bold(17.0), theme.text);
    painter.text(
        corner + vec2(0.0, 26.0),
        Align2::LEFT_TOP,
        role,
        FontId::proportional(SMALL),
        theme.quiet,
    );
}

fn paint_arrow(ui: &Ui, [from, to]: [f32; 2], y: f32, label: &str) {
    let painter = ui.painter();
    let colour = Theme::of(ui).quiet;
    let stroke = Stroke::new(1.5, colour);
    let back = to + 8.0 * (from - to).signum();
    painter.line_segment([pos2(from, y), pos2(to, y)], stroke);
    painter.add(Shape::line(vec![pos2(back, y - 6.0), pos2(to, y), pos2(back, y + 6.0)], stroke));
    painter.text(
        pos2((from + to) / 2.0, y - 5.0),
        Align2::CENTER_BOTTOM,
        label,
        FontId::proportional(SMALL),
        colour,
    );
}
