defmodule Copse.JSON.Number do
  @moduledoc false
  # Numbers as JavaScript has them: every one is a double.

  @max_exact 2 ** 53
  @max_double 1.7976931348623157e308

  defguardp is_exact(number) when is_integer(number) and abs(number) <= @max_exact

  @doc "Whether an integer has the same value once it is made a double and written back."
  @spec safe?(integer) :: boolean
  def safe?(integer) when is_exact(integer), do: true
  def safe?(integer) when abs(integer) >= 2 * trunc(@max_double), do: false
  def safe?(integer), do: read_integer(Integer.to_string(integer)) != :unsafe

  @doc "Gives a safe number the value of its nearest double."
  @spec nearest(number) :: number
  def nearest(number) when is_float(number) or is_exact(number), do: number

  # The VM's own conversion of a big integer does not always round to the nearest.
  def nearest(integer), do: String.to_float("#{integer}.0")

  @doc ~S(Reads a JSON number from its parts, such as `"-1"`, `".5"` and `"e3"`.)
  @spec read(String.t(), String.t(), String.t()) :: {:ok, number} | :unsafe
  def read(whole, "", ""), do: read_integer(whole)
  def read(whole, "", exponent), do: read_float(whole <> ".0" <> exponent)
  def read(whole, fraction, exponent), do: read_float(whole <> fraction <> exponent)

  @doc "Writes a safe number as ECMAScript does."
  @spec write(number) :: String.t()
  def write(number) when is_exact(number), do: Integer.to_string(number)
  def write(number) when number == 0, do: "0"
  def write(number) when number < 0, do: "-" <> write(-number)

  def write(number) do
    {digits, point} = shortest(nearest(number))
    layout(digits, byte_size(digits), point)
  end

  defp read_integer(text) when byte_size(text) <= 15, do: {:ok, String.to_integer(text)}

  # The double comes first, so that a huge text is refused before it is made a big integer.
  defp read_integer(text) do
    with {:ok, double} <- read_float(text <> ".0") do
      integer = String.to_integer(text)

      cond do
        is_exact(integer) -> {:ok, integer}
        written_value(abs(double)) == abs(integer) -> {:ok, double}
        true -> :unsafe
      end
    end
  end

  defp read_float(text) do
    {:ok, String.to_float(text)}
  rescue
    ArgumentError -> :unsafe
  end

  defp written_value(double) do
    {digits, point} = shortest(double)
    String.to_integer(digits <> zeros(point - byte_size(digits)))
  end

  # The fewest digits that identify a positive double, whose value is 0.digits × 10^point.
  defp shortest(double) do
    {mantissa, exponent} =
      case double |> :erlang.float_to_binary([:short]) |> String.split("e") do
        [mantissa] -> {mantissa, 0}
        [mantissa, exponent] -> {mantissa, String.to_integer(exponent)}
      end

    [whole, fraction] = String.split(mantissa, ".")
    digits = String.trim_leading(whole <> fraction, "0")
    {String.trim_trailing(digits, "0"), byte_size(digits) - byte_size(fraction) + exponent}
  end

  defp layout(digits, count, point) when count <= point and point <= 21,
    do: digits <> zeros(point - count)

  defp layout(digits, _count, point) when point in 1..21 do
    <<whole::binary-size(point), fraction::binary>> = digits
    whole <> "." <> fraction
  end

  defp layout(digits, _count, point) when point in -5..0, do: "0." <> zeros(-point) <> digits
  defp layout(digit, 1, point), do: digit <> exponent(point - 1)

  defp layout(<<first, rest::binary>>, _count, point),
    do: <<first, ?., rest::binary>> <> exponent(point - 1)

  defp exponent(power) when power > 0, do: "e+#{power}"
  defp exponent(power), do: "e#{power}"

  defp zeros(count), do: String.duplicate("0", count)
end
