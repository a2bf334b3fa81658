defmodule Copse.Error do
  @moduledoc """
  What the bang functions raise, and `Copse.Patch.attempt/3` returns.

  Its `:code` is the one that the plain function returns, and is the same in every runtime. Its
  `:message` is for people, and may change. For a refused document or patch, `:problems` lists
  the first 100 things found wrong. Where one of a list of ops is at fault, `:op_index` is its
  position, from 0.

  | Code                 | Meaning                                                      |
  | -------------------- | ------------------------------------------------------------ |
  | `:not_found`         | No node has an ID that the call names.                       |
  | `:duplicate_id`      | A node already has the ID to create.                         |
  | `:invalid_operation` | The edit is on the root, or moves a node into or by itself.  |
  | `:invalid_data`      | The data is not JSON, or is nested over 100 deep.            |
  | `:has_children`      | A delete with `:refuse` met a node with children.            |
  | `:invalid_argument`  | An argument or option is unknown or of the wrong kind.       |
  | `:invalid_document`  | A document or patch is malformed.                            |
  | `:limit_exceeded`    | A document or patch is too long, or is nested too deep.      |
  | `:conflict`          | A patch was made for another state of the tree.              |
  | `:rule_violation`    | A hub did not allow a replica's edit.                        |

  ## Examples

      iex> Copse.create!(outline("a"), "a", :root)
      ** (Copse.Error) a node already has the ID "a"; choose another ID, or use Copse.set/3 or Copse.move/4
  """

  defexception [:code, :message, :op_index, problems: []]

  @type t :: %__MODULE__{
          code: code,
          message: String.t(),
          op_index: non_neg_integer | nil,
          problems: [problem]
        }

  @type code ::
          :not_found
          | :duplicate_id
          | :invalid_operation
          | :invalid_data
          | :has_children
          | :invalid_argument
          | :invalid_document
          | :limit_exceeded
          | :conflict
          | :rule_violation

  @typedoc "One fault in a document or patch. The `:path` is a JSON Pointer."
  @type problem :: %{code: problem_code, path: String.t(), message: String.t()}

  @type problem_code ::
          :syntax
          | :schema
          | :id_mismatch
          | :missing_parent
          | :cycle
          | :duplicate_id
          | :unsafe_number
          | :limit_exceeded

  @doc """
  Returns the error as plain maps with string keys, to send to a client as JSON.

      iex> patch = ~s({"ops":[{"op":"delete","id":"a"},{"op":"set","id":"b"}]})
      iex> {:error, error} = Copse.Patch.attempt(Copse.new(), patch)
      iex> error |> Copse.Error.to_map() |> Map.delete("message")
      %{
        "code" => "invalid_document",
        "opIndex" => 1,
        "problems" => [
          %{"code" => "schema", "path" => "/ops/1", "message" => ~s(the field "data" is missing)}
        ]
      }
  """
  @spec to_map(t) :: %{String.t() => Copse.data()}
  def to_map(%__MODULE__{} = error) do
    problems =
      for %{code: code, path: path, message: message} <- error.problems,
          do: %{"code" => Atom.to_string(code), "path" => path, "message" => message}

    %{
      "code" => Atom.to_string(error.code),
      "message" => error.message,
      "opIndex" => error.op_index,
      "problems" => problems
    }
  end
end
