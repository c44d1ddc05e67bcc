
#ifndef NAME_HEADER_ONLY
#include <stdio.h>
#include <string.h>

static void NAME_print(void *file, unsigned char byte) {
    putc(byte, (FILE *)file);
}

int main(int argc, char **argv) {
    unsigned char piece[4096];
    size_t length;
    const char *fault = NULL;
    if (argc == 2 && strcmp(argv[1], "encode") == 0) {
        NAME_encoder e;
        NAME_encoder_init(&e, NAME_print, stdout);
        while ((length = fread(piece, 1, sizeof piece, stdin)) > 0) NAME_encode(&e, piece, length);
        NAME_encoder_finish(&e);
    } else if (argc == 2 && strcmp(argv[1], "decode") == 0) {
        static NAME_decoder d;
        int c = getchar();
        /* The title of a FASTA record. */
        if (NAME_IS_DNA && c == '>')
            while (c != EOF && c != '\n') c = getchar();
        ungetc(c, stdin);
        NAME_decoder_init(&d, NAME_print, stdout);
        do length = fread(piece, 1, sizeof piece, stdin);
        while (length > 0 && NAME_decode(&d, piece, length) == 0);
        if (NAME_decoder_finish(&d) != 0) fault = "the input is not the encoding of a file";
    } else {
        fputs("usage: give encode or decode, which filter standard input\n", stderr);
        return 2;
    }
    if (ferror(stdin) || fflush(stdout) != 0 || ferror(stdout)) fault = "reading or writing failed";
    if (fault) fprintf(stderr, "%s\n", fault);
    return fault != NULL;
}
#endif
