package org.loopwright.tables;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.loopwright.tables.Tables.assertSays;
import static org.loopwright.tables.Tables.read;
import static org.loopwright.tables.Tables.shown;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.tables.text.TableFile;

/** The ways in which labs and trackers lay out their cells. Each case is a table, the choices, and what comes of them. */
class LayoutTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', emptyValue = "", textBlock = """
            cell,time,X~a,4,2~b,0,3~a,0,1                                 | ''                | a 0=1 4=2; b 0=3
            TRACK_ID,time,X~1,0,1~2,0,3~1,4,2~2,4,4                       | ''                | 1 0=1 4=2; 2 0=3 4=4
            Cell #,time,X~1,0,1~2,0,3~1,4,2                               | ''                | 1 0=1 4=2; 2 0=3
            id,time,X~1,0,1~2,0,3~1,4,2                                   | ''                | 1 0=1 4=2; 2 0=3
            id,time,X~1,0,1~2,4,3                                         | ''                | 0=1 4=3
            well,cell,time,X~A1,1,0,1~B1,1,1,3~A1,1,4,2                   | ''                | A1/1 0=1 4=2; B1/1 1=3
            well,cell,time,X~A1,1,0,1~B1,2,0,3                            | ''                | 1 0=1; 2 0=3
            cell,position,time,X~a,1.5,0,1~a,2.5,4,2                      | ''                | a 0=1 4=2
            p,q,zeit,I~1,1,0,1~1,2,0,3~1,1,4,2                            | cell=p,q time=3 columns=X=I | 1/1 0=1 4=2; 1/2 0=3
            cell,condition,time,X~1,lo,0,1~1,hi,0,3~1,lo,4,2              | ''                | lo/1@lo 0=1 4=2; hi/1@hi 0=3
            cell,dose,time,X~a,10,0,1~a,,4,2~b,30,0,3~b,30,4,4            | label=dose        | a@10 0=1 4=2; b@30 0=3 4=4
            cell,time,X~a,0,1~,4,2~b,0,3~,4,4                             | ''                | a 0=1 4=2; b 0=3 4=4
            cell,time,X~A,0,1~#2,0,3~#2,4,4                               | ''                | A 0=1; #2 0=3 4=4
            cell,time,X~a,0,NA~b,0,1                                      | ''                | a 0=nan; b 0=1
            well,time,nucleus,X~A1,0,1.5,1~A1,4,2.5,2                     | ''                | 0=1 4=2
            time,X~-4,1~0,2                                               | ''                | -4=1 0=2
            t,T~0,1~4,2                                                   | species=T         | 0=1 4=2
            time,X~0,1~0,2                                                | cell=none         | 0=1 0=2
            time,X~0,0~2,2~1,1~2,1                                        | kind=CHANGES      | 0=0 1=1 2=2 2=1
            LABEL,ID,TRACK_ID,POSITION_T,FRAME,X~Label,Spot ID,Track ID,T,Frame,X~Label,Spot ID,Track ID,T,Frame,X~,,,(sec),,(counts)~ID3,3,0,240,1,2~ID1,1,0,0,0,1 | '' | 0 0=1 4=2
            TRACK_ID,POSITION_T,FRAME,MEAN_INTENSITY_CH1~,(frame),,~0,0,0,1~0,1,1,2 | interval=30s | 0 0=1 0.5=2
            ,Area,Mean,Slice~1,10,1.5,1~2,10,12,2                         | interval=4        | 0=1.5 4=12
            ,Area,Mean~1,10,1.5~2,10,12                                   | interval=4        | 0=1.5 4=12
            frame,X~1,1~2,2~3,3                                           | interval=2 origin=2 | -2=1 0=2 2=3
            frame,X~1,1~2,2~3,3                                           | interval=2 origin=1min | -1=1 1=2 3=3
            time,X~0,1~90,2                                               | unit=s            | 0=1 1.5=2
            time,X~0 min,1~2 h,2                                          | ''                | 0=1 120=2
            time,X~00:00:00,1~00:04:30,2~25:00:00,3                       | ''                | 0=1 4.5=2 1500=3
            time (mm:ss),X~00:00,1~04:30,2                                | ''                | 0=1 4.5=2
            time,X~13:58,1~14:04,2                                        | unit=h origin=14:00 | -2=1 4=2
            time,X~11:58:00 AM,1~12:04:00 PM,2                            | origin=12:00:00   | -2=1 4=2
            time,X~2024-02-28T23:58:00,1~2024-02-29T00:04:00,2            | origin=2024-02-29 | -2=1 4=2
            cell,time,X~a,1700000000.1,1~a,1700000001.2,2~b,1700000009,3  | origin=first      | a 0=1 1.1=2; b 0=3
            0,1~4,2                                                       | headerRows=0 time=1 columns=X=2 | 0=1 4=2
            time,cell1,cell2~0,1,~4,2,3~8,,4                              | ''                | cell1 0=1 4=2; cell2 4=3 8=4
            time,1,2~0,1,3~4,2,4                                          | ''                | 1 0=1 4=2; 2 0=3 4=4
            time,ann,bob,Mean~0,1,3,2                                     | shape=columns     | ann 0=1; bob 0=3
            condition,lo,,hi~time,c1,c2,c3~0,1,2,3                        | ''                | c1@lo 0=1; c2@lo 0=2; c3@hi 0=3
            time,c1,c2~dose,10,30~0,1,2                                   | label=dose        | c1@10 0=1; c2@30 0=2
            ,Area1,Mean1,Area2,Mean2~1,9,1,9,3~2,9,2,9,4                  | shape=columns interval=4 | Mean1 0=1 4=2; Mean2 0=3 4=4
            time,A_1,B_1,A_2,B_2~0,1,2,3,4                                | species=A,B       | 1 0=1&2; 2 0=3&4
            cell,-2,0,2.5~a,1,2,3~b,4,5                                   | ''                | a -2=1 0=2 2.5=3; b -2=4 0=5
            time (s),0,60,90~a,1,2,3                                      | ''                | a 0=1 1=2 1.5=3
            name,0 h,1 h~a,1,2                                            | ''                | a 0=1 60=2
            "","V1","V2"~"7",1,2~"8",3,4                                  | interval=2.5      | 7 0=1 2.5=2; 8 0=3 2.5=4
            signal,response_0,response_3~0ng,1,2~0ng,3,NA                 | label=signal      | 1@0ng 0=1 3=2; 2@0ng 0=3
            cell,Msn2.0,Msn2.5~a,1,2                                      | species=Msn2      | a 0=1 5=2
            ,0,0,0,1,2~0,77.0,9,1,2,3                                     | frames=4-6 interval=30s cell=2 | 77.0 0=1 0.5=2 1=3
            1,2~3,4                                                       | headerRows=0 shape=rows interval=2 | 1 0=1 2=2; 2 0=3 2=4
            duration (s),X~6,1~12,0~30,1                                  | kind=CHANGES      | 0=1 0.1=0 0.3=1 0.8=1
            cell,state,dwell~a,1,0.1~a,0,0.2~b,0,4                        | kind=CHANGES      | a 0=1 0.1=0 0.3=0; b 0=0 4=0
            """)
    void isReadWithoutDoubt(String text, String choices, String expected) {
        Traces traces = read(text, choices);
        assertEquals(expected, shown(traces));
        assertEquals(List.of(), traces.warnings());
        // The choices that the preview offers must give the same readings.
        Map<String, String> settled = traces.layout().choices();
        var query = new Query(
                List.of(settled.getOrDefault("species", "X").split(",")),
                Query.Kind.valueOf(settled.getOrDefault("kind", "SAMPLES")),
                "min");
        var file = TableFile.read(
                new ByteArrayInputStream(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8)), "t.csv");
        assertEquals(
                expected.replaceAll("(^|; )[^= ]+ ", "$1"),
                shown(new LabTable(file, traces.layout(), "", query.species()).read(query, Monitor.NONE))
                        .replaceAll("(^|; )[^= ]+ ", "$1"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            cell,time,X~1,0,1~1,4,2~,8,400~2,0,3                   | 1 0=1 4=2; 2 0=3 | name no cell while the others do: 1 row (line 4)
            cell,time,X~1,0,1~2,0,3~,0,400~1,4,2~None,4,9          | 1 0=1 4=2; 2 0=3 | 2 rows (the first on line 4)
            cell,time,X~1,0,1~2,0,3~,2,400~1,4,2~2,4,4~,6,9        | 1 0=1 4=2; 2 0=3 4=4 | 2 rows (the first on line 4)
            nucleus,time,X~70,0,1~75,4,2                           | 70 0=1; 75 4=2   | may not name cells
            time,X~0,1~,5~4,2                                      | 0=1 4=2          | no time: 1 row (line 3)
            time,X~0,1~#2,5~4,2                                    | 0=1 4=2          | hold numbers: 1 row (line 3)
            time,X,area~0,1,9~4,2                                  | 0=1 4=2          | Shorter than the headings
            cell,time,X~a,0,1~b,0,2~c,0,3~c,0,4                    | a 0=1; b 0=2     | 1 cell with 2 rows (c)
            bug,time,X~p,0,1~p,4,2~q,1,3                           | 0=1 1=3 4=2      | --cell bug
            ImageNumber,ObjectNumber,Metadata_Time,X~1,1,0,1~1,2,0,2 | 1 0=1; 2 0=2   | afresh in each image
            time,X~23:58:00,1~00:02:00,2                           | 0=1 4=2          | midnight
            time,X~14:00:00,1~14:04:00,2                           | 0=1 4=2          | --origin
            cell,time,X~a,0,1~a,4,2~Total,4,3                      | a 0=1 4=2        | 1 row (line 4)
            cell,0,4~a,1,2~Mean,1,2                                | a 0=1 4=2        | 1 row (line 3)
            cell,condition,time,X~a,pre,0,1~a,post,4,2             | pre/a@pre 0=1; post/a@post 4=2 | --label none
            """)
    void whatIsLeftOutOrDoubtfulIsWarnedOf(String text, String expected, String warning) {
        Traces traces = read(text, "");
        assertEquals(expected, shown(traces));
        assertSays(warning, traces.warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            bug,time,X~1,0,1~2,0,3~1,4,2~2,4,4          | ``           | --cell bug
            bug,time,X~1,0,0~2,0,0~1,3,1~2,4,1          | kind=CHANGES | --cell bug
            tray,cell,time,X~A,1,0,1~B,1,0,3            | ``           | --cell tray,cell
            time,X~0,1~4,2~0,3~4,4                      | ``           | lines 2 and 4
            time,X~0,0~4,1~0,0~3,1                      | kind=CHANGES | pooled
            time,X~1700000000,0~1700000001.5,1          | kind=CHANGES | starts at time 1.7e9
            time,X~0,0~,1                               | kind=CHANGES | t.csv:3: the time is missing
            ,Area,Mean,Slice~1,10,1.5,1                 | ``           | --interval
            time,area,size~0,1,2                        | ``           | 1 'time', 2 'area', 3 'size'. Name it with --column X=COLUMN
            time,ch1,ch2~0,1,2                          | ``           | --column X=COLUMN
            time,X_mean,X_sd~0,1,2                      | ``           | --column X=COLUMN
            zeit,X~0,1                                  | ``           | --time COLUMN
            ,Mean1,Mean2~1,1,2                          | interval=4   | --shape columns
            ,V1,V2~1,1,2                                | ``           | --interval
            ,0,0,0,1,2~0,7,9,1,2,3                      | interval=4   | perhaps --frames 4-6
            time,X~00:00,1~04:30,2                      | ``           | --unit h
            time,X~01/02/2024 10:00,1                   | ``           | is not a time
            time,X~0,1~2.5,2                            | interval=4   | not the number of a frame
            time,X~0,1                                  | cell=well    | no column 'well'
            time,X~0,1                                  | columns=Y=2  | not observed
            time,X~0,1                                  | origin=noon  | --origin
            duration,X~1,1                              | ``           | has a sampling
            duration,X~1,1~-2,0                         | kind=CHANGES | t.csv:3: a duration cannot be negative
            """)
    void whatWouldBeAGuessIsRefusedWithTheCure(String text, String choices, String cure) {
        assertSays(cure, assertThrows(InputException.class, () -> read(text, choices)));
    }

    @Test
    void onlyATableThatIsNotPlainGetsANote() {
        assertEquals(List.of(), read("cell,condition,time (min),X~a,lo,0,1", "").notes());
        assertEquals(
                List.of(
                        "t.csv: Took 'POSITION_T' as the time, 'TRACK_ID' as the cell and 'Mean' as X. Not used: 'Area'."),
                read("TRACK_ID,POSITION_T,Area,Mean~0,0,9,1", "").notes());
    }
}
