# One top-level statement of Julia, over the tokens of tokens.ts. The token pass has settled all that depends on
# context, so that this grammar is unambiguous. No rule is empty. Each postprocessor is an export of actions.ts.

statement -> chain %break {% statement %}

# Operands and operators, read flat. fold.ts applies precedence once the chain is known to be whole.
chain   -> atom                            {% first %}
         | pending atom                    {% append %}
         | chain suffix                    {% append %}
         | chain %postfix                  {% append %}
pending -> %prefix                         {% first %}
         | pending %prefix                 {% append %}
         | chain %infix                    {% append %}

suffix -> arguments                        {% call %}
        | arguments doBlock                {% call %}
        | %dotCall contents                {% dotCall %}
        | %dotCall contents doBlock        {% dotCall %}
        | %index contents                  {% index %}
        | %curly contents                  {% curly %}
        | %dot atom                        {% field %}
        | %adjoint                         {% adjoint %}

arguments -> %call contents                {% second %}
doBlock   -> %do body %end                 {% doBlock %}
           | %do bindings body %end        {% doBlockWithParameters %}

atom -> %atom                              {% leaf %}
      | %quote atom                        {% quote %}
      | %dollar atom                       {% interpolate %}
      | %paren contents                    {% parentheses %}
      | %square contents                   {% square %}
      | %brace contents                    {% braces %}
      | string %stringClose                {% string %}
      | %macroCall arguments               {% macroWithParentheses %}
      | %macroCall arguments doBlock       {% macroWithParentheses %}
      | %macroCall atom                    {% macroWithBrackets %}
      | %macro %stop                       {% bareMacro %}
      | %macro spaced %stop                {% macroWithSpaces %}
      | %return %stop                      {% bareReturn %}
      | %return chain %stop                {% returnValue %}
      | %declare chain %stop               {% declaration %}
      | %import imports %stop              {% importModules %}
      | %import import %colon imports %stop {% importNames %}
      | %export names %stop                {% exportNames %}
      | %begin body %end                   {% beginBlock %}
      | branches %end                      {% ifBlock %}
      | branches %else body %end           {% ifElseBlock %}
      | %while chain body %end             {% whileLoop %}
      | %for iterations body %end          {% forLoop %}
      | %let body %end                     {% bareLet %}
      | %let bindings body %end            {% letBlock %}
      | clauses %end                       {% tryBlock %}
      | %function chain body %end          {% functionDefinition %}
      | %struct chain body %end            {% structDefinition %}
      | %abstract chain body %end          {% abstractType %}
      | %primitive chain %gap chain body %end {% primitiveType %}
      | %module chain body %end            {% moduleDefinition %}

# What stands between brackets of any kind, with the closing one.
contents  -> %close                        {% noContents %}
           | entries %close                {% contents %}
           | separated %close              {% contents %}
entries   -> chain                         {% first %}
           | generator                     {% first %}
           | separated chain               {% append %}
           | separated generator           {% append %}
separated -> %semicolon                    {% first %}
           | %gap                          {% first %}
           | entries %comma                {% append %}
           | entries %semicolon            {% append %}
           | entries %gap                  {% append %}
           | separated %semicolon          {% append %}

generator -> chain loops                   {% generator %}
loops     -> loop                          {% first %}
           | loops loop                    {% append %}
loop      -> %generatorFor iterations      {% loop %}
           | %generatorFor iterations %generatorIf chain {% loop %}

iterations -> iteration                    {% first %}
            | iterations %also iteration   {% appendAfterSeparator %}
iteration  -> chain %in chain              {% iteration %}
            | %outer chain %in chain       {% outerIteration %}

string -> %stringOpen                      {% first %}
        | string %chunk                    {% append %}
        | string atom                      {% append %}

spaced   -> chain                          {% first %}
          | spaced %gap chain              {% appendAfterSeparator %}
bindings -> chain                          {% first %}
          | bindings %comma chain          {% appendAfterSeparator %}

body -> %body                              {% emptyBody %}
      | body chain %break                  {% appendStatement %}

branches -> %if chain body                 {% firstBranch %}
          | branches %elseif chain body    {% appendBranch %}

clauses -> %try body                       {% firstClause %}
         | clauses %catch body             {% appendClause %}
         | clauses %catch chain body       {% appendCatch %}
         | clauses %else body              {% appendClause %}
         | clauses %finally body           {% appendClause %}

imports -> import                          {% first %}
         | imports %comma import           {% appendAfterSeparator %}
import  -> path                            {% importPath %}
         | path %as atom                   {% importPath %}
path    -> atom                            {% first %}
         | path %dot atom                  {% appendAfterSeparator %}
names   -> atom                            {% first %}
         | names %comma atom               {% appendAfterSeparator %}
