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
    /** A window's own start wins over the moment of a report beside it. */
    static final List<String> START = keys(
            "start,starttime,startutc,starttimeutc,begin",
            combine("start,begin", KINDS, UNITS),
            combine(SPANS, "start,begin", ",time,timestamp", ",utc"),
            "startedat,timestamp,timestamputc,datetime,datetimeutc,time,timeutc,from",
            combine("timestamp,datetime,time,clocktime", UNITS),
            combine("utc,local", "time,timestamp,datetime"),
            "detectiontime,eventtime,date,startdate,begindate");

    static final List<String> END =
            keys("end,endtime,endutc,endtimeutc,endtimestamp,stop,stoptime,to", combine("end,stop", KINDS, UNITS));
    static final List<String> DURATION =
            keys(combine("duration", ",s,sec,secs,seconds"), combine("length,deltatime,dur", "s,sec,secs,seconds"));
    static final List<String> TEXT = keys("text,comment,description,caption,comments,note,notes");
    static final List<String> START_DATE = keys(combine("startdate,begindate,date", UNITS));
    static final List<String> END_DATE = keys(combine("enddate,stopdate", UNITS));
    static final List<String> ZONE = keys("timezone,tz");
    static final List<String> LABEL = keys("label,labels,class,species,annotation,category,calltype,tag,tags");

    private ColumnNames() {}

    /** The names for the end that goes with this start: "windowend" for "windowstart". None for "timestamp". */
    static List<String> endsFor(String start) {
        return Stream.of("end", "stop")
                .map(end -> start.replaceFirst("start|begin", end))
                .filter(name -> !name.equals(start))
                .toList();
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
