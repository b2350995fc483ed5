package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.ByteRange;
import io.orcaclip.hls.Resource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gets the bytes that were asked for, whatever a server makes of the {@code Range} header. */
final class RangeReplies {
    private static final Pattern CONTENT_RANGE = Pattern.compile("bytes (\\d{1,18})-(\\d{1,18})/(\\d{1,18}|\\*)");

    interface Server {
        Reply send(Request request) throws IOException;
    }

    private RangeReplies() {}

    static Reply complete(Request request, Reply first, Server server) throws IOException {
        return mishandlesRange(request, first)
                ? server.send(request.withoutRangeHeader())
                : withRest(request, first, server);
    }

    /** A server may send less of a range than was asked for (RFC 9110, 15.3.7). Only the file's end is a reason. */
    private static Reply withRest(Request request, Reply first, Server server) throws IOException {
        ByteRange range = request.range();
        var body = new ByteArrayOutputStream();
        Reply last = first;
        while (range != null
                && last.status() == 206
                && body.size() + last.body().length < range.length()
                && !reachesEnd(last)) {
            body.write(last.body());
            var rest = new ByteRange(range.offset() + body.size(), range.length() - body.size());
            Request more = Request.bytes(new Resource(request.uri(), Optional.of(rest)), request.limit());
            last = server.send(more);
            if (last.status() != 206 || last.body().length == 0 || mishandlesRange(more, last)) {
                return server.send(request.withoutRangeHeader());
            }
        }
        if (body.size() == 0) {
            return first;
        }
        body.write(last.body());
        return new Reply(first.uri(), first.status(), first.headers(), body.toByteArray());
    }

    private static boolean reachesEnd(Reply part) {
        Matcher sent = CONTENT_RANGE.matcher(part.header("content-range"));
        return sent.matches() && sent.group(3).equals(Long.toString(Long.parseLong(sent.group(2)) + 1));
    }

    /** Some servers refuse a range, or answer with another. A range of a gzipped file cannot be inflated. */
    private static boolean mishandlesRange(Request request, Reply reply) {
        if (reply.status() != 206) {
            return reply.status() == 400 || reply.status() == 416 || reply.status() == 501;
        }
        if (Response.mentions(reply.headers(), "content-encoding", "gzip")) {
            return true;
        }
        Matcher sent = CONTENT_RANGE.matcher(reply.header("content-range"));
        if (!sent.matches()) {
            return false;
        }
        // Without a range to cut, the request is for the file's tail.
        return request.range() == null
                ? !reachesEnd(reply)
                : Long.parseLong(sent.group(1)) != request.range().offset();
    }
}
