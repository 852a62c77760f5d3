declare
proc {Area Shape ?A} {Show Shape} end
{Show 2 * {Area square(3)}}
