// A cairo image, whose bytes are blue, green, red and alpha.
uniform sampler2D image;
in vec4 shape;
out vec4 fragment;

void main() { fragment = texture(image, shape.xy).bgra; }
