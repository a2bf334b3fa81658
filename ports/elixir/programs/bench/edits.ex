defmodule Copse.Programs.Bench.Edits do
  @moduledoc false
  # Times small edits of a large tree: as patches with a base, through a hub, and found by a diff.

  import Copse.Programs.Bench.Table, only: [isolated: 1, median: 1, once: 1, row: 4, time: 1]

  alias Copse.Programs.Bench.Inputs
  alias Copse.{Document, Hub, Patch, Replica, Server}

  @spec run(Inputs.shape(), Inputs.plan(), Copse.t()) :: :ok
  def run(shape, plan, tree) do
    [top | _] = ids = plan |> Enum.take_every(1000) |> Enum.map(&elem(&1, 0))
    text = Document.encode(tree)
    hash = {"SHA-256 of the text", time(fn -> :crypto.hash(:sha256, text) end)}
    row("Digest, with nothing remembered", shape, time(fn -> Document.digest(tree) end), hash)

    for {task, op} <- [
          {"Patch with a base on a server: set", &%{op: :set, id: Enum.at(ids, &1), data: &1}},
          {"The same: create a last child", &%{op: :create, id: "last #{&1}", parent: top}},
          {"The same: create a first child",
           &%{op: :create, id: "first #{&1}", parent: top, index: 0}}
        ] do
      row(task, shape, patches(tree, op), hash)
    end

    edited = Enum.reduce(ids, tree, &Copse.set!(&2, &1, nil))
    row("Diff after 100 sets", shape, time(fn -> Copse.diff(tree, edited) end), nil)

    row(
      "One edit, from a replica through a hub to both",
      shape,
      isolated(fn -> sync(tree, ids) end),
      nil
    )
  end

  # Each patch follows another, so the server has to find a new digest for each. The bases come
  # from a second server, so that asking for them does none of that work in advance.
  defp patches(tree, op) do
    [sender, receiver] = servers = for _ <- 1..2, do: elem(Server.start_link(tree: tree), 1)

    [_first | times] =
      for n <- 0..3 do
        patch = Patch.encode!([op.(n)], base: Server.digest(sender))
        {:ok, [_]} = Server.patch(sender, patch)
        {time, {:ok, [_]}} = once(fn -> Server.patch(receiver, patch) end)
        time
      end

    Enum.each(servers, &GenServer.stop/1)
    median(times)
  end

  defp sync(tree, ids) do
    {hub, writer} = join(Hub.new(tree: tree), :writer)
    {hub, reader} = join(hub, :reader)

    {times, _peers} =
      Enum.map_reduce(ids, {hub, writer, reader}, fn id, peers ->
        once(fn -> share(peers, id) end)
      end)

    median(times)
  end

  defp join(hub, link) do
    {replica, %{messages: [hello]}} = Replica.connect(Replica.new())
    {hub, %{messages: [{^link, welcome}]}} = hub |> Hub.connect(link) |> Hub.deliver(link, hello)
    {hub, replica |> Replica.deliver(welcome) |> elem(0)}
  end

  defp share({hub, writer, reader}, id) do
    {:ok, writer, %{messages: [propose]}} =
      Replica.update(writer, &Copse.create(&1, "under #{id}", id, index: 0))

    {hub, %{messages: messages}} = Hub.deliver(hub, :writer, propose)
    {writer, %{changes: []}} = Replica.deliver(writer, messages[:writer])
    {reader, %{changes: [_]}} = Replica.deliver(reader, messages[:reader])
    {hub, writer, reader}
  end
end
