package io.orcaclip.clip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final Table.Column NAME = Table.Column.required("file_name", "file");
    private static final Table.Column VALUE = Table.Column.required("value");
    private static final Table.Column NOTE = Table.Column.optional("note");

    @TempDir
    Path dir;

    private Table read(byte[] bytes) throws IOException {
        return Table.read(Files.write(dir.resolve("t.csv"), bytes), NAME, VALUE, NOTE);
    }

    private Table read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private List<Double> numbers(String text) throws IOException {
        return read(text).rows().stream().map(row -> row.number(VALUE)).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void encodings(String charset, boolean mark) throws IOException {
        String text = (mark ? "\ufeff" : "") + "file,value\r\nCafé “€”,1\r\n";
        assertThat(read(text.getBytes(Charset.forName(charset))).rows().get(0).text(NAME))
                .isEqualTo("Café “€”");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file_name,value\n\"a, b\",1.5",
                "File Name;VALUE;;\r\n;;;\r\na, b;1,5;;\r\n;;;\r\n",
                "```csv\nfile;value\na, b\0\0;1,5\n```\n",
                "sep=;\nfile;value\na, b;1,5\n",
                "The \"good\" file, by value\n\"an open quote\n\nvalue\tFILE\r1.5\ta, b\u00a0\r",
                " file , value \n \"a, b\" , 1.5 \n# a remark\n file , value \n",
                "\"File\nname\"|value\n   \na, b|15e-1\n"
            })
    void layouts(String text) throws IOException {
        assertThat(read(text).rows()).singleElement().satisfies(row -> {
            assertThat(row.text(NAME)).isEqualTo("a, b");
            assertThat(row.number(VALUE)).isEqualTo(1.5);
            assertThat(row.text(NOTE)).isEmpty();
            assertThat(row.others()).isEmpty();
        });
    }

    @Test
    void linesCountTitlesBlanksAndBreaksInsideCells() throws IOException {
        Table table = read("title\n\nfile,value\n\"a\r\n\"\"b\"\"\n\",1\n\n  \nc,2\n");
        assertThat(table.rows()).extracting(Table.Row::line).containsExactly(4, 9);
        assertThat(table.rows().get(0).text(NAME)).isEqualTo("a\n\"b\"");
    }

    @Test
    void emptyCellsBetweenTabsKeepTheirPlace() throws IOException {
        Table.Row row = read("note\tx\tfile\tvalue\n\t\t\"a\"\t2\n").rows().get(0);
        assertThat(row.text(NAME)).isEqualTo("a");
        assertThat(row.number(VALUE)).isEqualTo(2);
    }

    @Test
    void aBrokenRowSpoilsNoOther() throws IOException {
        List<Table.Row> rows =
                read("file,value\n\"open,1\nb,2\n\"c\",3\nd,4,5\n\"e,6").rows();
        assertThat(rows).extracting(Table.Row::line).containsExactly(2, 3, 4, 5, 6);
        assertThatThrownBy(() -> rows.get(0).text(NAME)).hasMessageContaining("t.csv, line 2: a quote");
        assertThat(rows.get(1).number(VALUE)).isEqualTo(2);
        assertThat(rows.get(2).text(NAME)).isEqualTo("c");
        assertThatThrownBy(() -> rows.get(3).number(VALUE)).hasMessageContaining("line 5: the row has 3 cells");
        assertThatThrownBy(() -> rows.get(4).text(NAME)).hasMessageContaining("line 6: a quote");
    }

    @Test
    void tabSeparatedTextMayLeaveQuotesUnescaped() throws IOException {
        assertThat(read("file\tvalue\n\"S1\" call\t1\n").rows().get(0).text(NAME))
                .isEqualTo("\"S1\" call");
    }

    @Test
    void thePreferredNameWinsAndOtherColumnsKeepTheirCells() throws IOException {
        Table table = read(",file,file_name,value,x,x\n0,alias,real,1,p,q\n");
        assertThat(table.has(NOTE)).isFalse();
        assertThat(table.rows().get(0).text(NAME)).isEqualTo("real");
        assertThat(table.rows().get(0).others())
                .containsExactly(entry("column_1", "0"), entry("file", "alias"), entry("x", "p"), entry("x_2", "q"));
    }

    @Test
    void otherNumbersSettleWhatACommaMeans() throws IOException {
        assertThat(numbers("file;value\na;1,234\nb;0,5\nc;1.234,5\nd;\u22122"))
                .containsExactly(1.234, 0.5, 1234.5, -2.0);
        assertThat(numbers("file,value\na,1.234\nb,\"1,234.5\"")).containsExactly(1.234, 1234.5);
        assertThatThrownBy(() -> numbers("file;value\na;1,234")).hasMessageContaining("1.234 or 1234");
        assertThatThrownBy(() -> numbers("file;value\na;1.234\nb;0,5")).hasMessageContaining("1.234 or 1234");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NaN", "Infinity", "1e999", "1d", "0x10", "high", "1.2.3"})
    void whatIsNoNumberGetsItsFileAndLine(String cell) {
        assertThatThrownBy(() -> numbers("file,value\na," + cell))
                .isInstanceOf(TableException.class)
                .hasMessageContaining("t.csv, line 2: value");
    }

    @Test
    void unreadableFilesSayWhy() {
        assertThatThrownBy(() -> read("title\nfile,amount\n")).hasMessageContaining("line 2: missing column value");
        assertThatThrownBy(() -> read("a,1\n")).hasMessageContaining("no header row");
        assertThatThrownBy(() -> read("file,value,Value\n")).hasMessageContaining("columns 2 and 3");
        assertThatThrownBy(() -> read("")).hasMessageContaining("empty");
        assertThatThrownBy(() -> read("PK\3\4")).hasMessageContaining("workbook");
        assertThatThrownBy(() -> read("RIFF\0\0\0\0WAVEfmt \20\0\0\0\1\0")).hasMessageContaining("not a text file");
        assertThatThrownBy(() -> read("file,value\n\u00c3\u00a9,1\n\u00e9,2".getBytes(ISO_8859_1)))
                .hasMessageContaining("line 3: this line is not valid UTF-8");
        assertThatThrownBy(() -> read("file,value\nкосатка,1".getBytes(Charset.forName("windows-1251"))))
                .hasMessageContaining("line 2: the text is neither Unicode nor Windows-1252");
        assertThatThrownBy(() -> Table.read(dir.resolve("absent"), NAME)).hasMessageContaining("no such file");
        assertThatThrownBy(() -> Table.read(dir, NAME)).hasMessageContaining("folder");
    }
}
