defmodule Copse.Sync.Schema do
  @moduledoc false
  # Reads JSON text as one of the shapes of spec/message.schema.json, or as a save, which is built
  # from the same parts. The result has atoms for keys and `:root` for the root. Every atom comes
  # from the shapes here, and a field that they do not name is dropped.

  import Copse.Result, only: [fail: 2, show: 1]

  alias Copse.JSON.Decoder
  alias Copse.Sync.Name
  alias Copse.{Problem, Result}

  @type shape :: :from_replica | :from_hub | :entry | :saved_hub | :saved_replica

  # Far beyond the 107 that the deepest valid data takes.
  @max_depth 1000
  @max_count 2 ** 53 - 1

  @place [parent: :parent, index: :count]
  @anchors [after: {:nullable, :string}, before: {:nullable, :string}]
  @author [run: :name, seq: :ordinal]
  @refusal [code: :string, message: :string]
  @welcome [session: :session, at: :position, maxBytes: {:integer, 4096, :infinity}]

  @spec read_message(term, :from_replica | :from_hub, pos_integer) :: Result.t(map)
  def read_message(text, _shape, max_bytes) when byte_size(text) > max_bytes do
    fail(
      :limit_exceeded,
      "the message has #{byte_size(text)} bytes, and the limit is #{max_bytes}"
    )
  end

  # The protocol keeps `limit_exceeded` for length, so it is not the code for text that is too deep.
  def read_message(text, shape, _max_bytes) do
    with {:error, error} <- read(text, shape, "message"),
         do: {:error, %{error | code: :invalid_document}}
  end

  @doc "The `subject` is what an error calls the text."
  @spec read(term, shape, String.t()) :: Result.t(map)
  def read(other, _shape, subject) when not is_binary(other),
    do: fail(:invalid_argument, "the #{subject} must be text, got #{show(other)}")

  def read(text, shape, subject) do
    case Decoder.decode(text, @max_depth) do
      {:ok, json} -> {:ok, cast(shape, json, [])}
      {:error, problem} -> Problem.refuse(subject, [problem])
    end
  catch
    {:problem, problem} -> Problem.refuse(subject, [problem])
  end

  ## Shapes. An object is a keyword list of its required fields.

  defp shape(:from_replica, _json) do
    {:tagged, :type, [v: {:integer, 1, 1}],
     hello: [
       session: :session,
       at: {:nullable, :position},
       runs: {:list, :name},
       whole: {:optional, :boolean}
     ],
     propose: [at: :position, follows: {:nullable, @author}, proposals: {:filled, :proposal}]}
  end

  defp shape(:from_hub, json) do
    {:tagged, :type, [v: {:integer, 1, 1}],
     welcome: shape(:welcome, json),
     entries: [session: :session, entries: {:filled, :entry}],
     resync: [],
     error: @refusal}
  end

  defp shape(:welcome, %{"entries" => _}), do: @welcome ++ [entries: {:list, :entry}]

  defp shape(:welcome, _json),
    do: @welcome ++ [records: {:list, :record}, runs: {:list, :report}, reset: :boolean]

  defp shape(:proposal, %{"refusal" => _}), do: @author ++ [refusal: @refusal]
  defp shape(:proposal, _json), do: @author ++ [changes: {:filled, :change}]

  defp shape(:change, _json) do
    {:tagged, :op, [id: :string],
     create: @place ++ @anchors ++ [data: :any],
     move: @place ++ @anchors ++ [from: @place ++ @anchors],
     set: [data: :any, previous: :any],
     delete:
       @anchors ++
         [
           removed: {:filled, [id: :string, data: :any] ++ @place},
           strategy: {:if_given, :cascade}
         ]}
  end

  defp shape(:entry, json) do
    authored? = is_map(json) and (is_map_key(json, "run") or is_map_key(json, "seq"))
    entry = [epoch: :name, version: :ordinal, ops: {:list, :op}, refusal: {:optional, @refusal}]
    if authored?, do: @author ++ entry, else: entry
  end

  defp shape(:op, _json) do
    {:tagged, :op, [id: :string],
     create: @place ++ [data: :any],
     move: @place,
     set: [data: :any],
     delete: [strategy: {:word, [:cascade]}]}
  end

  defp shape(:record, _json), do: [id: :string, parent: :parent, data: :any]
  defp shape(:position, _json), do: [epoch: :name, version: :count]
  defp shape(:count, _json), do: {:integer, 0, @max_count}
  defp shape(:ordinal, _json), do: {:integer, 1, @max_count - 1}

  defp shape(:report, _json) do
    [
      run: :name,
      first: :count,
      last: :count,
      refusals: {:list, [seq: :ordinal] ++ @refusal},
      resend: :boolean
    ]
  end

  defp shape(:saved_hub, _json) do
    [
      v: {:integer, 1, 1},
      type: {:word, [:hub]},
      at: :position,
      records: {:list, :record},
      epochs: {:filled, :position},
      runs: {:list, [run: :name, first: :ordinal, last: :ordinal, version: :ordinal]},
      refusals: {:list, @author ++ @refusal},
      forgotten: {:nullable, [horizon: :ordinal, greatest: :name]}
    ]
  end

  defp shape(:saved_replica, _json) do
    [
      v: {:integer, 1, 1},
      type: {:word, [:replica]},
      at: {:nullable, :position},
      records: {:list, :record},
      pending: {:list, @author ++ [changes: {:filled, :change}]}
    ]
  end

  ## Reading

  defp cast(:any, json, _path), do: json
  defp cast(:parent, nil, _path), do: :root
  defp cast(:parent, json, path), do: ensure(is_binary(json), "a string or null", json, path)
  defp cast(:string, json, path), do: ensure(is_binary(json), "a string", json, path)
  defp cast(:boolean, json, path), do: ensure(is_boolean(json), "a boolean", json, path)
  defp cast(:name, json, path), do: ensure(Name.valid?(json), Name.rule(), json, path)
  defp cast(:session, json, path), do: ensure(Name.session?(json), "a session", json, path)
  defp cast(name, json, path) when is_atom(name), do: cast(shape(name, json), json, path)

  defp cast({:nullable, _shape}, nil, _path), do: nil
  defp cast({:nullable, shape}, json, path), do: cast(shape, json, path)

  # Every number is less than `:infinity`.
  defp cast({:integer, least, most}, json, path) do
    if is_number(json) and json == trunc(json) and json >= least and json <= most,
      do: trunc(json),
      else: expected(describe_range(least, most), json, path)
  end

  defp cast({:word, words}, json, path) do
    Enum.find(words, &(Atom.to_string(&1) == json)) ||
      expected(Enum.join(words, " or "), json, path)
  end

  defp cast({:list, shape}, json, path) when is_list(json),
    do: Enum.with_index(json, &cast(shape, &1, [&2 | path]))

  defp cast({:list, _shape}, json, path), do: expected("an array", json, path)
  defp cast({:filled, _shape}, [], path), do: expected("at least one item", [], path)
  defp cast({:filled, shape}, json, path), do: cast({:list, shape}, json, path)

  defp cast({:tagged, tag, common, variants}, json, path) do
    head = cast(common ++ [{tag, {:word, Keyword.keys(variants)}}], json, path)
    Map.merge(head, cast(Keyword.fetch!(variants, head[tag]), json, path))
  end

  defp cast(fields, json, path) when is_map(json),
    do: fields |> Enum.flat_map(&field(&1, json, path)) |> Map.new()

  defp cast(_fields, json, path), do: expected("an object", json, path)

  defp field({key, shape}, object, path) do
    name = Atom.to_string(key)

    case {shape, Map.fetch(object, name)} do
      {{:if_given, word}, found} ->
        if found == {:ok, Atom.to_string(word)}, do: [{key, word}], else: []

      {{:optional, _shape}, :error} ->
        []

      {{:optional, shape}, {:ok, json}} ->
        [{key, cast(shape, json, [name | path])}]

      {shape, {:ok, json}} ->
        [{key, cast(shape, json, [name | path])}]

      {_shape, :error} ->
        refuse(Problem.new(:schema, path, ~s(the field "#{name}" is missing)))
    end
  end

  defp describe_range(only, only), do: Integer.to_string(only)
  defp describe_range(least, :infinity), do: "an integer from #{least}"
  defp describe_range(least, most), do: "an integer from #{least} to #{most}"

  defp ensure(true, _wanted, json, _path), do: json
  defp ensure(false, wanted, json, path), do: expected(wanted, json, path)

  @spec expected(String.t(), term, Problem.path()) :: no_return
  defp expected(wanted, json, path), do: refuse(Problem.expected(wanted, json, path))

  @spec refuse(Copse.Error.problem()) :: no_return
  defp refuse(problem), do: throw({:problem, problem})
end
