defmodule Copse.Patch.Writer do
  @moduledoc false
  # Turns ops and changes into a patch in plain maps, and refuses what JSON could not carry.

  import Copse.Result, only: [fail: 2, show: 1]

  alias Copse.{Check, Op, Result}
  alias Copse.JSON.Number

  @spec write(term, term) :: Result.t(Copse.Patch.t())
  def write(ops, opts) do
    with :ok <- Check.options(opts, [:base]),
         {:ok, reversed} <- Op.reduce(ops, [], &add/2) do
      patch = %{"ops" => Enum.reverse(reversed)}
      {:ok, if(opts[:base], do: Map.put(patch, "base", opts[:base]), else: patch)}
    end
  end

  defp add(op, objects) do
    with :ok <- Check.all(op, &check(&1, op.id)), do: {:ok, [object(op) | objects]}
  end

  defp check({field, data}, id) when field in [:data, :previous], do: Check.data(id, data)
  defp check({:from, from}, id), do: check_part(from, [:index, :parent], id)

  defp check({:removed, records}, id),
    do: Check.all(records, &check_part(&1, [:data, :id, :index, :parent], id))

  defp check({:index, index}, _id) when is_integer(index) do
    if Number.safe?(index),
      do: :ok,
      else: fail(:invalid_argument, "a double cannot keep the index; leave it out to mean last")
  end

  defp check({:op, _kind}, _id), do: :ok
  defp check({field, value}, _id), do: Check.argument(field, value)

  defp check_part(part, fields, id) do
    if is_map(part) and Enum.sort(Map.keys(part)) == fields,
      do: Check.all(part, &check(&1, id)),
      else: fail(:invalid_argument, "expected a map of #{show(fields)}, got #{show(part)}")
  end

  defp object(map),
    do: Map.new(map, fn {field, value} -> {Op.json_name(field), value(field, value)} end)

  defp value(field, atom) when field in [:op, :strategy], do: Atom.to_string(atom)
  defp value(:parent, :root), do: nil
  defp value(:from, from), do: object(from)
  defp value(:removed, records), do: Enum.map(records, &object/1)
  defp value(_field, value), do: value
end
