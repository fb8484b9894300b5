/* Colours as 0xRRGGBB, from CSS and from AutoCAD's palette. */
#pragma once

#include "slice.h"

enum {
    NO_COLOR = -1
};

/* A name, #rgb, #rrggbb, rgb() or hsl(), each with an alpha that is dropped; else NO_COLOR. */
int color_from_css(slice text);

/* For an index of 1 to 255. Number 7, which contrasts with the background, is black. */
int color_from_index(int index);

/* The index whose colour is nearest. */
int color_to_index(int color);

/* "#rrggbb", or empty for NO_COLOR. */
void color_print(int color, char text[8]);
