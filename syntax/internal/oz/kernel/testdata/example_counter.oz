local Counter Next A in
   Counter=proc {$ R}
      local Z C in
         Z=0
         {NewCell Z C}
         R=proc {$ S}
            local Old One in Old=@C One=1 S=Old+One C:=S end
         end
      end
   end
   {Counter Next}
   {Next A}
   {Browse A}
end
