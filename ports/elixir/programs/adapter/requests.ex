defmodule Copse.Programs.Adapter.Requests do
  @moduledoc false
  # Turns the adapter's requests into calls of the public API. A malformed argument is passed on
  # as it came, for the library to refuse.

  alias Copse.{Document, Patch}

  @edits ~w(create set move moveBefore moveAfter reposition moveToGap delete apply patch)

  @fields Map.new(~w(op id parent index data strategy from previous removed)a, &{"#{&1}", &1})
          |> Map.put("inPlace", :in_place)

  @words Map.new(~w(create move set delete refuse cascade reattach)a, &{"#{&1}", &1})

  @orders %{
    "depth-first" => :depth_first,
    "breadth-first" => :breadth_first,
    "post-order" => :post_order
  }

  @spec edit?(term) :: boolean
  def edit?(op), do: op in @edits

  @spec edit(Copse.t(), map) :: Copse.t()
  def edit(tree, %{"op" => op} = request) do
    id = ref(request["id"])
    parent = ref(request["parent"])

    case op do
      "create" -> Copse.create!(tree, id, parent, options(request, ~w(index data)))
      "set" -> Copse.set!(tree, id, request["data"])
      "move" -> Copse.move!(tree, id, parent, options(request, ~w(index)))
      "moveBefore" -> Copse.move_before!(tree, id, ref(request["other"]))
      "moveAfter" -> Copse.move_after!(tree, id, ref(request["other"]))
      "reposition" -> Copse.reposition!(tree, id, integer(request["index"]))
      "moveToGap" -> Copse.move_to_gap!(tree, ids(request), parent, integer(request["gap"]))
      "delete" -> Copse.delete!(tree, id, options(request, ~w(strategy inPlace)))
      "apply" -> Copse.apply!(tree, each(request["ops"], &op/1))
      "patch" -> Patch.apply!(tree, request["text"])
    end
  end

  @spec query(Copse.t(), map) :: Copse.data()
  def query(tree, %{"op" => op} = request) do
    id = ref(request["id"])

    case op do
      "export" -> Document.to_map(tree)
      "digest" -> Document.digest(tree)
      "diff" -> diff(tree, request["text"])
      "size" -> Copse.size(tree)
      "has" -> Copse.has?(tree, id)
      "contains" -> Copse.contains!(tree, id, ref(request["other"]))
      "data" -> Copse.data!(tree, id)
      "depth" -> Copse.depth!(tree, id)
      "index" -> Copse.index!(tree, id)
      "childCount" -> Copse.child_count!(tree, id)
      _ -> tree |> nodes(op, id, request) |> Enum.map(&if(&1 != :root, do: &1))
    end
  end

  @spec refuse(String.t()) :: no_return
  def refuse(message), do: raise(Copse.Error, code: :invalid_argument, message: message)

  defp diff(tree, text), do: Patch.to_map!(Copse.diff(tree, Document.decode!(text)))["ops"]

  defp nodes(tree, op, id, request) do
    case op do
      "parent" -> List.wrap(Copse.parent!(tree, id))
      "nextSibling" -> List.wrap(Copse.next_sibling!(tree, id))
      "previousSibling" -> List.wrap(Copse.previous_sibling!(tree, id))
      "childAt" -> List.wrap(Copse.child_at!(tree, id, integer(request["index"])))
      "children" -> Copse.children!(tree, id)
      "siblings" -> Copse.siblings!(tree, id)
      "ancestors" -> Copse.ancestors!(tree, id)
      "traverse" -> Copse.traverse!(tree, id, order(request))
      "descendants" -> Copse.descendants!(tree, id, order(request))
      "leaves" -> Copse.leaves!(tree, order(request))
      "branches" -> Copse.branches!(tree, order(request))
      _ -> refuse("no request is #{inspect(op)}")
    end
  end

  defp op(%{} = object), do: Map.new(object, &field/1)
  defp op(other), do: other

  defp options(request, names), do: request |> Map.take(names) |> Enum.map(&field/1)

  defp field({name, value}), do: {Map.get(@fields, name, name), value(name, value)}

  defp value(name, word) when name in ["op", "strategy"], do: Map.get(@words, word, word)
  defp value("parent", id), do: ref(id)
  defp value("index", index), do: integer(index)
  defp value(_name, value), do: value

  defp order(%{"order" => order}), do: Map.get(@orders, order, order)
  defp order(_request), do: :depth_first

  defp ids(request), do: each(request["ids"], &ref/1)

  defp each(list, fun) when is_list(list), do: Enum.map(list, fun)
  defp each(other, _fun), do: other

  defp ref(nil), do: :root
  defp ref(id), do: id

  defp integer(number) when is_float(number) and number == trunc(number), do: trunc(number)
  defp integer(other), do: other
end
