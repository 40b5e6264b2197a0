// How much of a pixel a stroke, fill or mark covers; see KfVertex.
uniform float scale; // device pixels to a px
flat in vec4 color;
in vec4 shape;
in vec3 extra;
out vec4 fragment;

// px. Borders between segments lie off the pixel centres by this, so that no pixel is on both sides.
const float BORDER = 1.0 / 300.0;

// The cover of a shape whose edge is this far outside the pixel's centre.
float cover(float depth) { return clamp(depth * scale + 0.5, 0.0, 1.0); }

// The cover of a line of this half width, however thin.
float band(float away, float half_width) {
    return cover(half_width - away) - cover(-half_width - away);
}

float stroke() {
    float away = length(vec2(shape.x - clamp(shape.x, 0.0, shape.z), shape.y));
    return extra.x <= BORDER && extra.y < -BORDER ? band(away, shape.w) : 0.0;
}

// Kinds from 2 on: dot, ring, square, box, diamond, plus, cross.
float mark(int kind) {
    vec2 p = abs(shape.xy);
    if (kind == 8)
        p = vec2(p.x + p.y, abs(p.x - p.y)) * sqrt(0.5);
    float radius = shape.z, line = shape.w;
    float depth = radius - (kind < 4 ? length(p) : max(p.x, p.y));
    if (kind == 6)
        depth = (radius - p.x - p.y) * sqrt(0.5);
    else if (kind == 3 || kind == 5)
        depth = line - abs(depth - line);
    else if (kind > 6)
        depth = min(depth, line - min(p.x, p.y));
    return cover(depth);
}

void main() {
    int kind = int(extra.z + 0.5);
    float fill = cover(min(shape.x, min(shape.y, shape.z)));
    fragment = color * (kind == 0 ? stroke() : kind == 1 ? fill : mark(kind));
}
