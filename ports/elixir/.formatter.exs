[inputs: ["{mix,.formatter}.exs", "{lib,programs,test}/**/*.{ex,exs}"]]
