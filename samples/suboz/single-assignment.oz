local Width Height Area in
  set Width = 6
  set Height = 7
  set Area = *{Width Height}
  % Saying it again is no error.
  set Area = 42
  Area
end
