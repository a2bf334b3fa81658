defmodule Copse.Programs.Relay.HubPeer do
  @moduledoc false
  # Serves a `Copse.Hub.Server` over TCP. Each socket has a process, which does what a Phoenix
  # channel would.

  alias Copse.Programs.Lines
  alias Copse.Programs.Relay.Socket
  alias Copse.{Document, Hub}

  @spec run() :: :ok
  def run do
    tree = Enum.reduce(~w(work receipts), Copse.new(), &Copse.create!(&2, &1, :root, data: %{}))
    {:ok, hub} = Hub.Server.start_link(load: fn -> Hub.new(tree: tree) end)
    {listener, port} = Socket.listen()
    spawn_link(fn -> accept(listener, hub) end)
    Lines.write(%{"port" => port})

    Enum.each(IO.binstream(:stdio, :line), fn _line ->
      Lines.write(%{"digest" => Hub.Server.get(hub, &Document.digest/1)})
    end)
  end

  # The process that accepts a socket serves it, and leaves a new one waiting for the next.
  defp accept(listener, hub) do
    with {:ok, socket} <- :gen_tcp.accept(listener) do
      spawn_link(fn -> accept(listener, hub) end)
      _monitor = Hub.Server.connect(hub)
      serve(socket, hub, "")
    end
  end

  defp serve(socket, hub, unfinished) do
    receive do
      {:tcp, ^socket, bytes} ->
        {lines, unfinished} = Socket.lines(unfinished, bytes)
        Enum.each(lines, &(:ok = Hub.Server.forward(hub, &1)))
        serve(socket, hub, unfinished)

      {:copse, ^hub, text} ->
        Socket.write(socket, text)
        serve(socket, hub, unfinished)

      _closed_or_down ->
        :gen_tcp.close(socket)
    end
  end
end
