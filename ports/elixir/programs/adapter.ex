defmodule Copse.Programs.Adapter do
  @moduledoc false
  # The conformance adapter of spec/adapter.md. It keeps its tree in a `Copse.Server`, and
  # reports the events that it hears as a subscriber.

  alias Copse.{Document, Event, Patch, Server}
  alias Copse.Programs.Adapter.Requests
  alias Copse.Programs.Lines

  @hello %{
    "protocol" => 1,
    "name" => "copse-elixir",
    "capabilities" => ["events", "patches", "digests"]
  }

  @spec main([String.t()]) :: :ok
  def main(_args) do
    Lines.open()
    :stdio |> IO.binstream(:line) |> Enum.reduce(start(Copse.new()), &reply/2) |> GenServer.stop()
  end

  defp reply(line, server) do
    {reply, server} = answer(line, server)
    Lines.write(reply)
    server
  end

  defp answer(line, server) do
    {result, server} = line |> parse() |> serve(server)
    {%{"result" => result, "events" => events()}, server}
  rescue
    error in Copse.Error -> {Map.put(failure(error), "events", events()), server}
  end

  defp parse(line) do
    case Lines.decode(line) do
      {:ok, %{"op" => _} = request} -> request
      _ -> raise Copse.Error, code: :invalid_argument, message: "expected JSON with an op"
    end
  end

  defp serve(%{"op" => "hello"}, server), do: {@hello, server}
  defp serve(%{"op" => "new"}, server), do: {nil, replace(server, Copse.new())}

  defp serve(%{"op" => "import"} = request, server),
    do: {nil, replace(server, Document.decode!(request["text"]))}

  defp serve(%{"op" => op} = request, server) do
    if Requests.edit?(op) do
      {:ok, _} = Server.update(server, &Requests.edit(&1, request), origin: request["origin"])
      {nil, server}
    else
      {Server.get(server, &Requests.query(&1, request)), server}
    end
  end

  defp replace(server, tree) do
    GenServer.stop(server)
    start(tree)
  end

  defp start(tree) do
    {:ok, server} = Server.start_link(tree: tree)
    Server.subscribe(server)
    server
  end

  # The server sends an event before its reply, so by now it is in the mailbox.
  defp events do
    receive do
      %Event{changes: changes, origin: origin} ->
        [%{"changes" => Patch.to_map!(changes)["ops"], "origin" => origin} | events()]
    after
      0 -> []
    end
  end

  defp failure(%Copse.Error{code: code, message: message, problems: []}),
    do: %{"error" => Atom.to_string(code), "message" => message}

  defp failure(error) do
    codes = Enum.map(error.problems, &Atom.to_string(&1.code))
    Map.put(failure(%{error | problems: []}), "problems", codes)
  end
end
