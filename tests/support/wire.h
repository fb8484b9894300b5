/* A bare connection to 127.0.0.1, for the things that a well-made client never does. */
#pragma once

#include "support/server.h"

/* A socket, or −1 if nothing listens there. */
int wire_try(unsigned port);

/* Connects, and sends the text. */
int wire_open(const server *s, const char *text);

/* False if the other side has closed. */
bool wire_send(int wire, const char *text);

/* The head of a POST to /conic/render. `lines` are more headers, each with its line end. */
char *head_of(size_t length, const char *lines);

/* A whole POST to /conic/render. */
char *post_of(const char *body);

/* Reads one answer, and no byte more. Its status is 0 if the connection ends first. */
reply wire_read(int wire);

/* Reads until the other side closes, and closes too. Returns how many bytes came. */
size_t wire_drain(int wire);

/* Closes with a reset, as when a client's machine has lost the connection. */
void wire_reset(int wire);
