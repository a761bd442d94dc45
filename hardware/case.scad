// The pod's case: a base and a flat lid, joined by four M2 screws. It has not been printed; measure your parts first.
//
// The model's axes are the sensor's: x runs away from the USB end, y across, and z out through the lid. The origin is
// the corner of the cavity, on its floor. Every size is [x, y, z].
//
// With OpenSCAD 2021.01, the first command checks the fit: it must fail no assertion, and find the top level object empty.
// The second draws case.png, and needs a display (or xvfb-run -a).
//   openscad -o clash.stl -D 'part="interference"' case.scad
//   openscad -o case.png -D 'part="open"' --imgsize 900,480 --camera 23,-12,0,28,0,-90,205 --colorscheme Tomorrow case.scad

/* [What to make] */
// "interference" is what the case and its contents share, and must come out empty.
part = "print"; // [print, base, lid, open, interference]
board = "xiao"; // [xiao, tinys3]

/* [Contents] */
// The bare circuit boards, without the USB socket.
xiao_size_mm = [21, 17.8, 1.2];
tinys3_size_mm = [35, 18, 1.2];
board_components_height_mm = 3.5;
// Along the sensor's own x and y: swap the first two if its x runs along the breakout's short side.
sensor_size_mm = [25.5, 15.5, 1.6];
sensor_components_height_mm = 2;
// With its protection circuit.
battery_size_mm = [32, 20.5, 5.3];
// The XIAO's film antenna, stuck under the lid.
antenna_size_mm = [20, 40, 0.5];
button_body_size_mm = [6, 6, 3.5];
button_stem_height_mm = 1.5;
button_stem_diameter_mm = 3.5;
// The TinyS3's external LED.
led_diameter_mm = 3;
// The XIAO gets a window on each side of its USB socket: from the USB edge, and from the centre line.
led_window_offset_mm = [3, 6];
led_window_diameter_mm = 2.4;
// Width and height of the plug's moulding.
usb_opening_mm = [12.5, 7];
usb_socket_height_mm = 3.2;

/* [Case] */
cavity_height_mm = 10;
wall_mm = 1.6;
floor_mm = 1.6;
lid_mm = 1.6;
// On each side of a part.
clearance_mm = 0.2;
battery_swelling_mm = 0.8;
// Free air under the film antenna, or beyond the antenna end of the TinyS3.
antenna_gap_mm = 3;
// Room for solder joints and wires under both circuit boards.
seat_height_mm = 1.5;
solder_margin_mm = 3;
key_thickness_mm = 1.2;
key_length_mm = 3;
strap_width_mm = 25;
strap_slot_mm = 3;
strap_bar_size_mm = 3.6;
screw_length_mm = 8;
screw_pilot_diameter_mm = 1.7;
screw_hole_diameter_mm = 2.3;
mark_height_mm = 0.6;

/* [Hidden] */
$fn = 40;
overlap_mm = 0.01;
corner_radius_mm = 3;
button_dish_diameter_mm = 9;
button_bay_mm = 13;
mark_stroke_mm = 1;

is_xiao = board == "xiao";
board_size_mm = is_xiao ? xiao_size_mm : tinys3_size_mm;
border_mm = clearance_mm + key_thickness_mm;
strap_slot_length_mm = strap_width_mm + 1;
wing_mm = strap_slot_mm + strap_bar_size_mm;

// Two lanes run along x: the button and then the battery in one, the board and then the sensor in the other.
battery_lane_mm = battery_size_mm.y + clearance_mm + border_mm;
board_lane_mm = max(board_size_mm.y, sensor_size_mm.y) + 2 * border_mm;
board_centre_line_mm = battery_lane_mm + board_lane_mm / 2;
board_to_sensor_mm = 2 * border_mm + (is_xiao ? 0 : antenna_gap_mm);
cavity_mm = [
  max(board_size_mm.x + board_to_sensor_mm + sensor_size_mm.x, button_bay_mm + border_mm + battery_size_mm.x)
    + 2 * clearance_mm,
  battery_lane_mm + board_lane_mm,
  cavity_height_mm
];

board_at_mm = [clearance_mm, board_centre_line_mm - board_size_mm.y / 2, seat_height_mm];
sensor_at_mm = [
  cavity_mm.x - clearance_mm - sensor_size_mm.x, board_centre_line_mm - sensor_size_mm.y / 2, seat_height_mm
];
battery_at_mm = [cavity_mm.x - clearance_mm - battery_size_mm.x, clearance_mm, 0];
antenna_at_mm = [
  cavity_mm.x - clearance_mm - antenna_size_mm.x, (cavity_mm.y - antenna_size_mm.y) / 2, cavity_mm.z - antenna_size_mm.z
];
button_at_mm = [3, 4, cavity_mm.z - clearance_mm - button_body_size_mm.z];
button_centre_mm = [button_at_mm.x + button_body_size_mm.x / 2, button_at_mm.y + button_body_size_mm.y / 2];
led_centre_mm = [button_centre_mm.x, battery_lane_mm - led_diameter_mm - 1];
usb_centre_height_mm = seat_height_mm + board_size_mm.z + usb_socket_height_mm / 2;
// The strap is centred, unless it would then cover the button.
strap_start_mm = max((cavity_mm.x - strap_slot_length_mm) / 2, button_centre_mm.x + button_dish_diameter_mm / 2);
lid_beside_mm = [0, -cavity_mm.y - 2 * (wall_mm + wing_mm) - 5, 0];
screw_centres_mm = [
  for (x = [-wall_mm + wing_mm / 2, cavity_mm.x + wall_mm - wing_mm / 2])
    for (y = [-wall_mm - wing_mm / 2, cavity_mm.y + wall_mm + wing_mm / 2]) [x, y]
];

board_top_mm = seat_height_mm + board_size_mm.z + board_components_height_mm;
sensor_top_mm = seat_height_mm + sensor_size_mm.z + sensor_components_height_mm;
battery_top_mm = battery_size_mm.z + battery_swelling_mm;
tallest_mm = max(board_top_mm, sensor_top_mm, battery_top_mm);

assert(is_xiao || board == "tinys3", "board must be \"xiao\" or \"tinys3\"");
assert(tallest_mm + clearance_mm <= cavity_mm.z, "A part touches the lid: raise cavity_height_mm");
assert(!is_xiao || tallest_mm + antenna_gap_mm <= antenna_at_mm.z, "No air under the antenna: raise cavity_height_mm");
assert(!is_xiao || antenna_at_mm.y >= clearance_mm, "The antenna is wider than the cavity");
assert(!is_xiao || antenna_at_mm.x >= button_bay_mm, "The antenna covers the button");
assert(min(sensor_size_mm.x, sensor_size_mm.y) >= 2 * solder_margin_mm + 4, "The sensor's seat is too small to glue");
assert(button_at_mm.x + button_body_size_mm.x + border_mm <= button_bay_mm, "The button reaches the battery");
assert(button_at_mm.z > 0, "The button is taller than the cavity");
assert(button_stem_height_mm - clearance_mm <= lid_mm, "The button stands proud of the lid, where a belt would press it");
assert(button_stem_height_mm - clearance_mm > lid_mm / 2, "The button's stem is too short to reach");
assert(is_xiao || led_centre_mm.y - button_centre_mm.y >= (button_dish_diameter_mm + led_diameter_mm) / 2 + 1,
  "The LED is too close to the button");
assert(usb_centre_height_mm >= usb_opening_mm[1] / 2, "The USB opening cuts the floor: raise seat_height_mm");
assert(usb_centre_height_mm + usb_opening_mm[1] / 2 + 1 <= cavity_mm.z, "The USB opening cuts the rim: raise cavity_height_mm");
assert(cavity_mm.x - strap_start_mm - strap_slot_length_mm >= wing_mm - wall_mm,
  "The strap slots cut the screw posts: use a narrower strap");
assert(screw_length_mm - lid_mm + 1 <= cavity_mm.z, "The screws are too long");

echo(outside_mm = [
  cavity_mm.x + 2 * wall_mm, cavity_mm.y + 2 * (wall_mm + wing_mm), floor_mm + cavity_mm.z + lid_mm + mark_height_mm
]);

module slab(from_mm, to_mm) translate([0, 0, from_mm]) linear_extrude(to_mm - from_mm) children();

module outline() offset(corner_radius_mm) offset(-corner_radius_mm)
  translate([-wall_mm, -wall_mm - wing_mm]) square([cavity_mm.x + 2 * wall_mm, cavity_mm.y + 2 * (wall_mm + wing_mm)]);

// Where the strap passes, from each side wall outwards.
module strap_cuts(depth_mm) for (y = [-wall_mm - depth_mm, cavity_mm.y + wall_mm])
  translate([strap_start_mm, y]) square([strap_slot_length_mm, depth_mm]);

// Four corner brackets that stop a part from sliding or turning, and leave its edges free for wires.
module keys(at_mm, size_mm, height_mm, length_mm = key_length_mm) slab(-overlap_mm, height_mm)
  translate([at_mm.x, at_mm.y]) difference() {
    offset(delta = border_mm + overlap_mm) square([size_mm.x, size_mm.y]);
    offset(delta = clearance_mm + overlap_mm) square([size_mm.x, size_mm.y]);
    translate([length_mm, -2 * border_mm]) square([size_mm.x - 2 * length_mm, size_mm.y + 4 * border_mm]);
    translate([-2 * border_mm, length_mm]) square([size_mm.x + 4 * border_mm, size_mm.y - 2 * length_mm]);
  }

module seats() {
  // The board rests on its two ends, clear of the pin rows and of the battery pads underneath.
  for (x = [-wall_mm / 2, board_at_mm.x + board_size_mm.x - key_length_mm])
    slab(-overlap_mm, seat_height_mm) translate([x, board_at_mm.y + solder_margin_mm])
      square([key_length_mm, board_size_mm.y - 2 * solder_margin_mm]);
  keys(board_at_mm, board_size_mm, seat_height_mm + board_size_mm.z);

  // The sensor is glued to a solid plinth, so that it moves with the face that touches the body.
  slab(-overlap_mm, seat_height_mm) translate([sensor_at_mm.x, sensor_at_mm.y])
    offset(delta = -solder_margin_mm) square([sensor_size_mm.x, sensor_size_mm.y]);
  keys(sensor_at_mm, sensor_size_mm, seat_height_mm + sensor_size_mm.z);

  keys(battery_at_mm, battery_size_mm, battery_size_mm.z * 0.8, 2 * key_length_mm);

  slab(-overlap_mm, button_at_mm.z) translate([button_at_mm.x, button_at_mm.y])
    offset(delta = border_mm) square([button_body_size_mm.x, button_body_size_mm.y]);
  keys(button_at_mm, button_body_size_mm, button_at_mm.z + button_body_size_mm.z / 2, 0.4);
}

module base() difference() {
  union() {
    difference() {
      slab(-floor_mm, cavity_mm.z) outline();
      slab(0, cavity_mm.z + 1) square([cavity_mm.x, cavity_mm.y]);
    }
    seats();
  }
  slab(-floor_mm - 1, cavity_mm.z + 1) strap_cuts(strap_slot_mm);
  slab(strap_bar_size_mm - floor_mm, cavity_mm.z + 1) strap_cuts(wing_mm + 1);
  slab(cavity_mm.z - (screw_length_mm - lid_mm + 1), cavity_mm.z + 1)
    for (centre_mm = screw_centres_mm) translate(centre_mm) circle(d = screw_pilot_diameter_mm);
  translate([-wall_mm - 1, board_centre_line_mm, usb_centre_height_mm]) rotate([90, 0, 90])
    linear_extrude(wall_mm + 1 + overlap_mm) offset(1.5) offset(-1.5) square(usb_opening_mm, center = true);
}

module stroke(from_mm, to_mm) hull() for (end_mm = [from_mm, to_mm]) translate(end_mm) circle(d = mark_stroke_mm);

module arrow(length_mm) {
  stroke([0, 0], [length_mm - 2, 0]);
  translate([length_mm, 0]) polygon([[0, 0], [-3.5, 2], [-3.5, -2]]);
}

// The letters are strokes, so that no font is needed. They read upright when x points up.
module axis_mark() {
  arrow(14);
  rotate(90) arrow(14);
  circle(d = 3);
  translate([18, 0]) for (side = [-1, 1]) stroke([-2, 1.6 * side], [2, -1.6 * side]);
  translate([0, 18]) { stroke([2, -1.6], [-3, 1]); stroke([2, 1.6], [-1, 0]); }
  translate([-3, -4.5]) { stroke([2, 1.5], [2, -1.5]); stroke([2, -1.5], [-2, 1.5]); stroke([-2, 1.5], [-2, -1.5]); }
}

module lid() {
  color("orange") render() difference() {
    slab(0, lid_mm) difference() {
      outline();
      strap_cuts(wing_mm + 1);
      for (centre_mm = screw_centres_mm) translate(centre_mm) circle(d = screw_hole_diameter_mm);
      translate(button_centre_mm) circle(d = button_stem_diameter_mm + 4 * clearance_mm);
      if (is_xiao)
        for (side = [-1, 1])
          translate([board_at_mm.x + led_window_offset_mm[0], board_centre_line_mm + side * led_window_offset_mm[1]])
            circle(d = led_window_diameter_mm);
      else
        translate(led_centre_mm) circle(d = led_diameter_mm + clearance_mm);
    }
    translate([button_centre_mm.x, button_centre_mm.y, lid_mm / 2])
      cylinder(h = lid_mm / 2 + overlap_mm, d1 = button_dish_diameter_mm - 3, d2 = button_dish_diameter_mm);
  }
  color("black") slab(lid_mm - overlap_mm, lid_mm + mark_height_mm)
    translate([cavity_mm.x / 2 - 3, cavity_mm.y / 2 - 6]) axis_mark();
}

module contents() {
  translate(board_at_mm) {
    color("seagreen") cube(board_size_mm);
    color("silver") translate([-1.5, board_size_mm.y / 2 - 4.5, board_size_mm.z]) cube([7.5, 9, usb_socket_height_mm]);
  }
  color("royalblue") translate(sensor_at_mm) cube(sensor_size_mm);
  color("gainsboro") translate(battery_at_mm) cube(battery_size_mm);
  color("dimgray") translate(button_at_mm) {
    cube(button_body_size_mm);
    translate([button_body_size_mm.x / 2, button_body_size_mm.y / 2, 0])
      cylinder(h = button_body_size_mm.z + button_stem_height_mm, d = button_stem_diameter_mm);
  }
}

if (part == "base") translate([0, 0, floor_mm]) base();
else if (part == "lid") lid();
else if (part == "print") {
  translate([0, 0, floor_mm]) base();
  translate(lid_beside_mm) lid();
} else if (part == "open") {
  color("orange") render() base();
  contents();
  translate(lid_beside_mm) lid();
} else if (part == "interference") intersection() {
  union() { base(); translate([0, 0, cavity_mm.z + 2 * overlap_mm]) lid(); }
  // Lifted, since a part resting on its seat is no collision.
  translate([0, 0, overlap_mm]) {
    contents();
    if (is_xiao) translate(antenna_at_mm) cube(antenna_size_mm);
  }
} else assert(false, "part must be print, base, lid, open or interference");
