defmodule Copse.ScaleTest do
  # Cost is counted in the VM's reductions, which do not depend on the machine's speed or load.
  use ExUnit.Case, async: true

  alias Copse.{Change, Document, Hub, Patch, Replica, Server, Wires}

  test "among 100 times the siblings, an edit or a short walk is under 5 times the work" do
    [small, large] = Enum.map([200, 20_000], &build(&1, fn _ -> :root end))

    for call <- [
          &Copse.create!(&1, "new", :root, index: &2),
          &Copse.move!(&1, "#{&2}", "1"),
          &Copse.move_after!(&1, "1", "#{&2}"),
          &Copse.move_to_gap!(&1, ["#{&2}", "1"], :root, div(&2, 2)),
          &Copse.delete!(&1, "#{&2}"),
          &Copse.next_sibling!(&1, "#{&2}"),
          fn tree, _ -> tree |> Copse.traverse!(:root, :breadth_first) |> Enum.take(5) end
        ] do
      assert work(fn -> call.(large, 15_000) end) < 5 * work(fn -> call.(small, 150) end)
    end
  end

  test "building, exporting and importing 10 times the nodes is under 20 times the work" do
    :rand.seed(:exsss, 1)

    for parent <- [fn _ -> :root end, &id(:rand.uniform(&1) - 1)] do
      [small, large] =
        for size <- [2_000, 20_000] do
          work(fn -> size |> build(parent) |> Document.to_map() |> Document.from_map!() end)
        end

      assert large < 20 * small
    end
  end

  # Hashing the text is a fifth of a digest's reductions, and can't be saved.
  test "a server's patch with a base is under a third of the work of a whole digest" do
    tree = build(10_000, &id(div(&1, 10)))
    server = start_supervised!({Server, tree: tree})
    first = [%{op: :create, id: "new", parent: "7", index: 0}]
    second = Patch.encode!([], base: tree |> Copse.apply!(first) |> Document.digest())
    {:ok, _changes} = Server.patch(server, Patch.encode!(first, base: Document.digest(tree)))

    patching = work(server, fn -> {:ok, []} = Server.patch(server, second) end)
    assert 3 * patching < work(fn -> Document.digest(tree) end)
  end

  test "in a tree of 100 times the nodes, syncing an edit is under 5 times the work" do
    [small, large] =
      for size <- [100, 10_000] do
        {hub, ann} = Wires.join(Hub.new(tree: build(size, fn _ -> :root end)), :ann)
        {hub, bob} = Wires.join(hub, :bob)
        {:ok, bob, _unsent} = Replica.update(bob, &Copse.reposition(&1, "9", 0))

        work(fn ->
          {:ok, _ann, %{messages: [propose]}} = Replica.update(ann, &Copse.delete(&1, "50"))
          {_hub, %{messages: messages}} = Hub.deliver(hub, :ann, propose)
          {_bob, %{changes: [%{op: :delete}]}} = Replica.deliver(bob, messages[:bob])
        end)
      end

    assert large < 5 * small
  end

  test "a chain 10,000 deep can be diffed, proposed and sent whole" do
    chain = build(10_000, &id(&1 - 1))
    {hub, _writer} = Wires.join(Hub.new(), :writer, Replica.new(tree: chain))
    {_hub, reader} = Wires.join(hub, :reader)

    assert reader |> Replica.tree() |> Copse.depth!("10000") == 10_000
    assert Copse.new() |> Copse.diff(chain) |> Enum.map(& &1.id) == Enum.map(1..10_000, &id/1)
  end

  test "a chain 10,000 deep works", do: check_chain(10_000)

  @tag :slow
  @tag timeout: :infinity
  test "a chain 1,000,000 deep works", do: check_chain(1_000_000)

  defp check_chain(depth) do
    tree = build(depth, &id(&1 - 1))
    last = id(depth)

    assert Copse.depth(tree, last) == {:ok, depth}
    assert Copse.move(tree, "1", last) == {:error, :invalid_operation}
    assert tree |> Copse.move_to_gap!([last], :root, 0) |> Copse.children!(:root) == [last, "1"]
    assert tree |> Copse.traverse!(:root, :post_order) |> Enum.take(1) == [last]
    assert tree |> Copse.traverse!(:root, :breadth_first) |> Enum.count() == depth + 1
    assert tree |> Document.encode() |> Document.decode!() |> Copse.depth!(last) == depth

    {:ok, empty, changes} = Change.track(tree, &Copse.delete(&1, "1", strategy: :cascade))
    assert empty == Copse.new()
    assert empty |> Copse.apply!(Change.invert(changes)) |> Copse.depth!(last) == depth
  end

  defp build(size, parent),
    do: Enum.reduce(1..size, Copse.new(), &Copse.create!(&2, id(&1), parent.(&1)))

  defp id(0), do: :root
  defp id(n), do: "#{n}"

  # A collection counts as reductions too, so get it out of the way first.
  defp work(process \\ self(), fun) do
    :erlang.garbage_collect(process)
    {:reductions, start} = Process.info(process, :reductions)
    fun.()
    {:reductions, finish} = Process.info(process, :reductions)
    finish - start
  end
end
