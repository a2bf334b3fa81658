defmodule Copse.ChangeTest do
  use ExUnit.Case, async: true

  import Copse.Outline

  alias Copse.Change

  test "a create reports its real index" do
    assert changes("a", &Copse.create(&1, "b", :root, index: 9)) ==
             [%{op: :create, id: "b", parent: :root, index: 1, data: nil}]
  end

  test "a set is reported even if equal, and a move to the same place is not" do
    assert changes("a", &Copse.set(&1, "a", nil)) == [
             %{op: :set, id: "a", data: nil, previous: nil}
           ]

    assert changes("a b", &Copse.move_before(&1, "a", "b")) == []
  end

  test "a cascade reports the subtree depth-first" do
    removed =
      for {id, parent, index} <- [{"a", :root, 1}, {"b", "a", 0}, {"c", "b", 0}, {"d", "a", 1}],
          do: %{id: id, parent: parent, index: index, data: nil}

    assert changes("x a(b(c) d)", &Copse.delete(&1, "a", strategy: :cascade)) ==
             [%{op: :delete, id: "a", strategy: :cascade, removed: removed}]
  end

  test "a reattach reports a move for each child, then a plain delete" do
    assert changes("a(x y) b", &Copse.delete(&1, "a", strategy: :reattach, in_place: true)) == [
             %{op: :move, id: "x", parent: :root, index: 0, from: %{parent: "a", index: 0}},
             %{op: :move, id: "y", parent: :root, index: 1, from: %{parent: "a", index: 0}},
             %{op: :delete, id: "a", removed: [%{id: "a", parent: :root, index: 2, data: nil}]}
           ]
  end

  test "a move to a gap reports last to first" do
    assert changes("a b c d", &Copse.move_to_gap(&1, ["a", "c"], :root, 4)) == [
             %{op: :move, id: "c", parent: :root, index: 3, from: %{parent: :root, index: 2}},
             %{op: :move, id: "a", parent: :root, index: 2, from: %{parent: :root, index: 0}}
           ]
  end

  test "tracking nests, and an inner failure rolls back alone" do
    edit = fn tree ->
      tree = Copse.create!(tree, "a", :root)
      {:ok, tree, [%{id: "b"}]} = Change.track(tree, &Copse.create(&1, "b", :root))
      {:error, :not_found} = Change.track(tree, &(&1 |> Copse.delete!("a") |> Copse.delete("x")))
      Copse.create(tree, "c", :root)
    end

    assert [%{id: "a"}, %{id: "b"}, %{id: "c"}] = changes("", edit)
  end

  test "tracking leaves nothing in the tree" do
    assert {:ok, tree, [_]} = Change.track(Copse.new(), &Copse.create(&1, "a", :root))
    assert tree == outline("a")
  end

  test "an edit must return its own tree" do
    for other <- [Copse.new(), {:ok, Copse.new()}, :ok] do
      assert_raise ArgumentError, ~r/the tree it was given/, fn ->
        changes("a", fn _ -> other end)
      end
    end
  end

  test "undoing a create does not destroy children added since" do
    undo = Change.invert(changes("", &Copse.create(&1, "a", :root)))
    assert Copse.apply(outline("a(theirs)"), undo) == {:error, :has_children}
  end

  defp changes(given, edit) do
    {:ok, _tree, changes} = Change.track(outline(given), edit)
    changes
  end
end
