package io.ringfire.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Stands on a loopback port in front of a single node, so that a test can see the requests that a
 * job sends. Give the job its {@link #options()}. It holds clients to version 4 of the protocol,
 * and reads no compressed frames.
 */
public final class CassandraProxy implements Cassandra {
  private static final int HEADER_BYTES = 9;
  private static final int STREAM_AT = 2;
  private static final int LENGTH_AT = 5;
  private static final byte VERSION = 4;
  private static final int PROTOCOL_ERROR = 0x000A;

  private final Cassandra node;
  private final ServerSocket listener;
  private final RequestLog log = new RequestLog();
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final ScheduledExecutorService delayed =
      Executors.newSingleThreadScheduledExecutor(CassandraProxy::daemon);
  private volatile Duration delay = Duration.ZERO;

  private record Exchange(Socket client, short stream) {}

  private interface Work {
    void run() throws IOException;
  }

  private CassandraProxy(Cassandra node, ServerSocket listener) {
    this.node = node;
    this.listener = listener;
  }

  /** Starts a proxy. Closing it leaves the node running. */
  public static CassandraProxy before(Cassandra node) {
    try {
      CassandraProxy proxy =
          new CassandraProxy(node, new ServerSocket(0, 0, InetAddress.getLoopbackAddress()));
      daemon(() -> untilClosed(proxy::accept, proxy.listener)).start();
      return proxy;
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot listen on a loopback port", e);
    }
  }

  /**
   * The requests that ran prepared statements since the last call, in the order in which they came.
   */
  public List<SentRequest> takeRequests() {
    return log.take();
  }

  /** How many connections clients have opened so far. */
  public int connections() {
    return sockets.size() / 2;
  }

  /** The text of each request to prepare a statement so far, repeats included. */
  public List<String> preparations() {
    return log.preparations();
  }

  /** Holds back the answers to such requests from now on, so that they pile up in flight. */
  public void delayAnswers(Duration length) {
    delay = length;
  }

  @Override
  public InetSocketAddress contactPoint() {
    return new InetSocketAddress(
        listener.getInetAddress().getHostAddress(), listener.getLocalPort());
  }

  @Override
  public Optional<Login> login() {
    return node.login();
  }

  @Override
  public void close() {
    closeQuietly(listener);
    sockets.forEach(CassandraProxy::closeQuietly);
    delayed.shutdownNow();
  }

  private void accept() throws IOException {
    while (true) {
      Socket client = listener.accept();
      Socket server = new Socket(node.contactPoint().getAddress(), node.contactPoint().getPort());
      for (Socket socket : List.of(client, server)) {
        socket.setTcpNoDelay(true);
        sockets.add(socket);
      }
      daemon(() -> untilClosed(() -> forwardRequests(client, server), client, server)).start();
      daemon(() -> untilClosed(() -> forwardAnswers(client, server), client, server)).start();
    }
  }

  private void forwardRequests(Socket client, Socket server) throws IOException {
    DataInputStream input = new DataInputStream(new BufferedInputStream(client.getInputStream()));
    while (true) {
      byte[] frame = readFrame(input);
      if (frame[0] == VERSION) {
        log.request(exchange(client, frame), frame);
        write(server, frame);
      } else {
        write(client, refusalOfVersion(frame));
      }
    }
  }

  private void forwardAnswers(Socket client, Socket server) throws IOException {
    DataInputStream input = new DataInputStream(new BufferedInputStream(server.getInputStream()));
    while (true) {
      byte[] frame = readFrame(input);
      Exchange exchange = exchange(client, frame);
      Work pass =
          () -> {
            log.answer(exchange, frame);
            write(client, frame);
          };
      if (delay.isZero() || !log.isRecorded(exchange)) {
        pass.run();
      } else {
        var unused =
            delayed.schedule(() -> untilClosed(pass), delay.toNanos(), TimeUnit.NANOSECONDS);
      }
    }
  }

  private static Exchange exchange(Socket client, byte[] frame) {
    return new Exchange(client, ByteBuffer.wrap(frame).getShort(STREAM_AT));
  }

  private static byte[] readFrame(DataInputStream input) throws IOException {
    byte[] header = new byte[HEADER_BYTES];
    input.readFully(header);
    byte[] frame = Arrays.copyOf(header, HEADER_BYTES + ByteBuffer.wrap(header).getInt(LENGTH_AT));
    input.readFully(frame, HEADER_BYTES, frame.length - HEADER_BYTES);
    return frame;
  }

  /** The driver tries a lower version when it reads these words. */
  private static byte[] refusalOfVersion(byte[] request) {
    byte[] text = "Invalid or unsupported protocol version".getBytes(UTF_8);
    int length = Integer.BYTES + Short.BYTES + text.length;
    return ByteBuffer.allocate(HEADER_BYTES + length)
        .put((byte) (0x80 | VERSION))
        .put((byte) 0)
        .put(request, STREAM_AT, Short.BYTES)
        .put((byte) 0)
        .putInt(length)
        .putInt(PROTOCOL_ERROR)
        .putShort((short) text.length)
        .put(text)
        .array();
  }

  private static void write(Socket socket, byte[] frame) throws IOException {
    synchronized (socket) {
      socket.getOutputStream().write(frame);
    }
  }

  /** When one side of a connection ends, so does the other. */
  private static void untilClosed(Work work, AutoCloseable... ends) {
    try {
      work.run();
    } catch (IOException closed) {
      // That is how every connection ends.
    } finally {
      Stream.of(ends).forEach(CassandraProxy::closeQuietly);
    }
  }

  private static void closeQuietly(AutoCloseable end) {
    try {
      end.close();
    } catch (Exception alreadyBroken) {
      // It is of no use either way.
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "ringfire-proxy");
    thread.setDaemon(true);
    return thread;
  }
}
