/* A tool of the build: writes the YAML on standard input as JSON, with its aliases spelt out. */
#include <jansson.h>
#include <stdio.h>
#include <yaml.h>

/* A plain scalar that JSON can read is a number, a boolean or null. */
static json_t *scalar_of(const yaml_node_t *node) {
    const char *text = (const char *)node->data.scalar.value;
    json_t *value = node->data.scalar.style == YAML_PLAIN_SCALAR_STYLE
                        ? json_loads(text, JSON_DECODE_ANY, NULL)
                        : NULL;
    return value ? value : json_string(text);
}

static json_t *value_of(yaml_document_t *document, const yaml_node_t *node) {
    if (node->type == YAML_SCALAR_NODE)
        return scalar_of(node);
    if (node->type == YAML_SEQUENCE_NODE) {
        json_t *list = json_array();
        for (const yaml_node_item_t *item = node->data.sequence.items.start;
             item < node->data.sequence.items.top; item++)
            json_array_append_new(list,
                                  value_of(document, yaml_document_get_node(document, *item)));
        return list;
    }
    json_t *object = json_object();
    for (const yaml_node_pair_t *pair = node->data.mapping.pairs.start;
         pair < node->data.mapping.pairs.top; pair++)
        json_object_set_new(
            object, (const char *)yaml_document_get_node(document, pair->key)->data.scalar.value,
            value_of(document, yaml_document_get_node(document, pair->value)));
    return object;
}

int main(void) {
    yaml_parser_t parser;
    yaml_document_t document;
    if (!yaml_parser_initialize(&parser))
        return 1;
    yaml_parser_set_input_file(&parser, stdin);
    if (!yaml_parser_load(&parser, &document) || !yaml_document_get_root_node(&document)) {
        fprintf(stderr, "Line %zu is not YAML: %s\n", parser.problem_mark.line + 1,
                parser.problem ? parser.problem : "there is no document");
        return 1;
    }
    json_t *root = value_of(&document, yaml_document_get_root_node(&document));
    int failed =
        json_dumpf(root, stdout, JSON_COMPACT | JSON_REAL_PRECISION(15)) != 0 || puts("") == EOF;
    json_decref(root);
    yaml_document_delete(&document);
    yaml_parser_delete(&parser);
    return failed;
}
