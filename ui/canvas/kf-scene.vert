// The attributes are those of KfVertex.
uniform vec2 size; // of the view, in px
uniform vec3 placing; // corner and stretch
in vec2 a_position;
in vec4 a_color;
in vec4 a_shape;
in vec3 a_extra;
flat out vec4 color;
out vec4 shape;
out vec3 extra;

void main() {
    color = vec4(a_color.rgb * a_color.a, a_color.a);
    shape = a_shape;
    extra = a_extra;
    vec2 px = placing.xy + placing.z * a_position;
    gl_Position = vec4((2.0 * px / size - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
