defmodule Copse.MixProject do
  use Mix.Project

  def project do
    [
      app: :copse,
      version: "0.1.0",
      name: "Copse",
      description: "An ordered tree for application state that behaves the same in every runtime",
      package: [licenses: ["MIT"], links: %{}, files: ~w(lib mix.exs README.md LICENSE)],
      elixir: "~> 1.14",
      elixirc_paths: elixirc_paths(Mix.env()),
      deps: []
    ]
  end

  def application do
    [extra_applications: [:crypto, :logger]]
  end

  # Mix compiles a dependency in :prod, so an application gets lib/ alone.
  defp elixirc_paths(:dev), do: ["lib", "programs"]
  defp elixirc_paths(:test), do: ["lib", "programs", "test/support"]
  defp elixirc_paths(_), do: ["lib"]
end
