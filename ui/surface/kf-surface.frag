in vec3 seen_at;
in vec3 seen_normal;
in vec3 seen_values;

uniform int style;
uniform vec3 ink;
uniform vec4 stops[5];
uniform vec2 range;

out vec4 color;

const int SHADED = 0, CURVATURE = 1, DEVIATION = 2, ZEBRA = 3, LINE = 4, POINT = 5;
const vec3 METAL = vec3(0.62, 0.72, 0.86);
const vec3 KEY_LIGHT = vec3(-0.45, 0.55, 0.70);
const vec3 EYE = vec3(0.0, 0.0, 5.0); /* for stripes, which a plane would lack from further off */
const float STRIPES = 28.0;           /* to half a turn of the reflected ray, times two */

vec3 ramp(float value) {
    float place = clamp((value - range.x) / (range.y - range.x), 0.0, 1.0) * 4.0;
    vec3 mixed = stops[0].rgb;
    for (int i = 1; i < 5; i++)
        mixed = mix(mixed, stops[i].rgb, clamp(place - float(i - 1), 0.0, 1.0));
    return mixed;
}

/* The mirror image of a tunnel of light and dark rings. */
float zebra(vec3 n) {
    vec3 ray = reflect(normalize(seen_at - EYE), n);
    float wave = sin(STRIPES * asin(clamp(ray.x, -1.0, 1.0)));
    float blur = fwidth(wave) + 1e-4;
    return smoothstep(-blur, blur, wave);
}

void main() {
    if (style == POINT && length(gl_PointCoord - 0.5) > 0.5)
        discard;
    if (style >= LINE) {
        color = vec4(ink, 1.0);
        return;
    }
    vec3 n = normalize(seen_normal + vec3(0.0, 0.0, 1e-6));
    n *= n.z < 0.0 ? -1.0 : 1.0;
    float key = max(dot(n, KEY_LIGHT), 0.0);
    vec3 shade;
    if (style == SHADED) {
        float gleam = pow(max(dot(n, normalize(KEY_LIGHT + vec3(0.0, 0.0, 1.0))), 0.0), 60.0);
        shade = METAL * (0.25 + 0.6 * key + 0.15 * n.z) + 0.25 * gleam;
    } else if (style == ZEBRA) {
        shade = vec3(mix(0.17, 0.9, zebra(n)));
    } else {
        /* Lit only a little, so that the colours still match the legend. */
        shade = style == CURVATURE ? ramp(seen_values.x)
                                   : mix(0.6 * ink, ramp(seen_values.y), step(0.5, seen_values.z));
        shade *= 0.82 + 0.2 * key;
    }
    color = vec4(shade, 1.0);
}
