package io.orcaclip.clip.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The names that people give to a manifest's columns, as {@linkplain Header#key keys}. An earlier name wins. */
public final class ColumnNames {
    private static final String UNITS = ",utc,iso,gmt,epoch,unix,local,pacific,pt,pst,pdt";
    private static final String KINDS = ",time,timestamp,datetime,clocktime";
    /** Not "file", "recording" or "segment": those start where the audio does, and not where the sound does. */
    private static final String SPANS = "window,clip,event,detection,annotation,selection,call,bout";

    static final List<String> FEED = keys(
            "feedslug,feed,nodename,node,feedname,slug,hydrophone,feedid,location",
            combine("hydrophone,node,location,site,station", ",id,name"));
    static final String POD_CAST_START = "pstormastertapeidentifier";
    static final List<String> RECORDING_START = keys(
            combine("recording,rec,file,wav,audio", "start,begin,", "time,timestamp,datetime,clocktime"),
            combine("recording,rec,file,wav,audio", "start,begin"),
            POD_CAST_START);
    /** A window's own start wins over the moment of a report beside it. */
    static final List<String> START = keys(
            "start,starttime,startutc,starttimeutc,begin",
            combine("start,begin", KINDS, UNITS),
            combine(SPANS, "start,begin", ",time,timestamp", ",utc"),
            "startedat,timestamp,timestamputc,datetime,datetimeutc,time,timeutc,from",
            combine("timestamp,datetime,time,clocktime", UNITS),
            combine("utc,local", "time,timestamp,datetime"),
            "detectiontime,eventtime",
            String.join(",", RECORDING_START),
            "date,startdate,begindate");

    static final List<String> END =
            keys("end,endtime,endutc,endtimeutc,endtimestamp,stop,stoptime,to", combine("end,stop", KINDS, UNITS));
    static final List<String> DURATION =
            keys("duration", combine("duration,length,deltatime,dur", ",in", HeaderWords.UNITS), "sampleduration");
    static final List<String> SAMPLE_RATE = keys(combine("samplerate,samplingrate,fs,sr", ",hz"));
    static final List<String> TEXT = keys("text,comment,description,caption,comments,note,notes");
    static final List<String> START_DATE = keys(combine("startdate,begindate,date", UNITS));
    static final List<String> END_DATE = keys(combine("enddate,stopdate", UNITS));
    static final List<String> ZONE = keys("timezone,tz");
    static final List<String> LABEL =
            keys("label,labels,class,species,annotation,category,calltype,tag,tags,commonname");

    private ColumnNames() {}

    static boolean isForTimes(String name) {
        return START.contains(Header.key(name)) || END.contains(Header.key(name));
    }

    /** The names for the end that goes with this start, such as "windowend" for "windowstart", and perhaps the usual ones. */
    static List<String> endsFor(String start, boolean orUsual) {
        Stream<String> own = Stream.of("end", "stop")
                .map(end -> start.replaceFirst("start|begin|(?=offset)", end))
                .filter(name -> !name.equals(start));
        // Where there is an onset, the offset is its end.
        if (start.contains("onset")) own = Stream.of(start.replace("onset", "offset"));
        return Stream.concat(own, orUsual ? END.stream() : Stream.empty()).toList();
    }

    /** Every way to take one word from each comma-separated list, in order. */
    private static String combine(String... lists) {
        List<String> names = List.of("");
        for (String list : lists) {
            List<String> longer = new ArrayList<>();
            for (String name : names) {
                for (String word : list.split(",", -1)) longer.add(name + word);
            }
            names = longer;
        }
        return String.join(",", names);
    }

    private static List<String> keys(String... lists) {
        return List.of(String.join(",", lists).split(","));
    }
}
