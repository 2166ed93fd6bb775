#include <stdio.h>
#include <stdlib.h>

struct node { long value; struct node *next; };
int counter;
long table[4] = {10, 20, 30, 40};
char greeting[] = "hello";
struct node *head;

static struct node *push(long value) {
    static int calls;
    struct node *node = malloc(sizeof *node);
    calls++;
    node->value = value;
    node->next = head;
    return node;
}

int main(int argc, char **argv) {
    for (int i = 0; i < 4; i++) {
        head = push(table[i]);
        counter++;
    }

    free(head->next);
    printf("%s %d %s", greeting, argc, argv[argc - 1]);
    return counter;
}
