defmodule Copse.ScaleTest do
  # Cost is counted in the VM's reductions, which do not depend on the machine's speed or load.
  use ExUnit.Case, async: true

  alias Copse.{Change, Document}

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
  defp work(fun) do
    :erlang.garbage_collect()
    {:reductions, start} = Process.info(self(), :reductions)
    fun.()
    {:reductions, finish} = Process.info(self(), :reductions)
    finish - start
  end
end
