in vec3 at;
in vec3 normal;
in vec3 values; /* curvature, deviation, and whether that is known */

uniform vec3 camera[4]; /* right, up, back, target */
uniform vec2 stretch;
uniform float lift;
uniform float point_size;

out vec3 seen_at;
out vec3 seen_normal;
out vec3 seen_values;

const float DEPTH = 2.0; /* all lies well within this of the centre */

void main() {
    mat3 axes = mat3(camera[0], camera[1], camera[2]);
    seen_at = at * axes;
    seen_normal = normal * axes;
    seen_values = values;
    gl_Position = vec4(((at - camera[3]) * axes).xy * stretch, -(seen_at.z + lift) / DEPTH, 1.0);
    gl_PointSize = point_size;
}
