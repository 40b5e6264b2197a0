/* What a tool is. Each has a file in tools/. */
#pragma once

#include "app/canvas/kf-canvas.h"
#include "model/edit/kf-sketch.h"

typedef struct _KfEditor KfEditor; // NOLINT(bugprone-reserved-identifier): as GObject names it

typedef enum {
    KF_TOOL_DEGREE = 1 << 0,
    KF_TOOL_CLOSED = 1 << 1,
    KF_TOOL_TYPING = 1 << 2, /* points may be typed */
} KfToolOptions;

typedef struct {
    const char *name;  /* the state of win.tool */
    const char *label; /* for people; pass it through gettext */
    const char *key;   /* its shortcut */
    KfToolOptions options;
    gsize state_size;

    /** The one line that says what to do next; NULL for none. */
    const char *(*hint)(KfEditor *editor);
    /** Hears the primary button, and all motion. */
    void (*pointer)(KfEditor *editor, const KfPointer *pointer);
    void (*draw)(KfEditor *editor, KfScene *scene);
    /** Gives up what is under way, or returns FALSE if nothing is. */
    gboolean (*cancel)(KfEditor *editor);

    /* For the tools that put down points with a KfDraft. */
    KfSketchFunc build;
    /** The point that a typed length stands for; NULL for kf_draft_towards_cursor(). */
    KfVec2 (*at_length)(KfEditor *editor, double length);
    guint n_points;    /* that finish the shape; 0 for any number */
    double angle_from; /* rad; with Shift, a point lies at this angle from the last, */
    double angle_step; /* plus a multiple of this; 0 for the usual step */
} KfTool;

/** In the order of the tool column; ends with NULL. */
extern const KfTool *const kf_tools[];

extern const KfTool kf_tool_select, kf_tool_pen, kf_tool_bspline, kf_tool_through, kf_tool_freehand,
    kf_tool_polyline, kf_tool_arc, kf_tool_circle, kf_tool_ellipse, kf_tool_rectangle,
    kf_tool_measure;
