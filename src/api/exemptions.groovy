// Drops from japicmp's findings the public members that docs/java.md leaves out of the API.
jApiClasses.each { type ->
  // A result may gain components, so its constructors are not promised.
  if (type.fullyQualifiedName.startsWith('org.monge.result.')) {
    type.constructors.clear()
  }
  // Neither is a method that mentions an internal type.
  type.methods.removeIf { it.oldMethod.present && it.oldMethod.get().signature.contains('/internal/') }
}
return jApiClasses
